#include "argand/direct/detail/ordering/Dissection.hpp"

#include <algorithm>
#include <numeric>

#include "argand/direct/detail/ordering/LevelSets.hpp"
#include "argand/direct/detail/ordering/Metis.hpp"
#include "argand/direct/detail/ordering/Separators.hpp"
#include "argand/direct/detail/ordering/Vertices.hpp"

namespace Argand::detail {
namespace {

/// On structured grids with up to nine points in the plane or seven in space, level sets cut as
/// well as METIS or better, in a fraction of its time.
constexpr int largestGridDegree = 8;

std::vector<int> orderByLevelSets(LevelSets& graph) {
  std::vector<LevelSets::Nodes> waiting{LevelSets::Nodes(graph.nodeCount())};
  std::iota(waiting[0].begin(), waiting[0].end(), 0);
  std::vector<int> order;
  while (!waiting.empty()) {
    const LevelSets::Nodes nodes = std::move(waiting.back());
    waiting.pop_back();
    graph.forEachPiece(nodes, [&](const LevelSets::Piece& piece) {
      LevelSets::Cut cut = graph.cut(piece);
      order.insert(order.end(), cut.separator.begin(), cut.separator.end());
      for (LevelSets::Nodes& side : cut.sides) {
        if (!side.empty()) waiting.push_back(std::move(side));
      }
    });
  }
  std::reverse(order.begin(), order.end());
  return order;
}

/// Whether the graph is such a grid. A dense row would shorten every path through it.
bool isPlainGrid(const LevelSets& graph) {
  std::int64_t sum = 0;
  for (int node = 0; node < graph.nodeCount(); ++node) {
    if (graph.degree(node) > std::int64_t{4} * largestGridDegree) return false;
    sum += graph.degree(node);
  }
  return static_cast<double>(sum) < (largestGridDegree + 0.5) * graph.nodeCount() &&
         graph.isRegular();
}

}  // namespace

bool isVerySparse(const WeightedGraph& nodes) {
  const double unknowns = std::accumulate(nodes.weights.begin(), nodes.weights.end(), 0.0);
  const double size = std::max(nodes.size(), 1);
  return static_cast<double>(nodes.neighbours.items.size()) / size * unknowns / size <= 4.6;
}

std::optional<std::vector<int>> dissect(const WeightedGraph& nodes) {
  if (nodes.size() == 0) return std::nullopt;
  const CoveringVertices vertices = findCoveringVertices(nodes);
  const IndexLists& lists = vertices.graph.neighbours;
  LevelSets levels(lists.starts.data(), lists.items.data(), lists.size(), lists.size(), 1);
  std::optional<std::vector<int>> order;
  if (isPlainGrid(levels)) {
    order = orderByLevelSets(levels);
  } else if (!isVerySparse(nodes)) {
    order = orderWithMetis(vertices.graph);
  }
  if (!order) return std::nullopt;
  clusterSeparators(vertices.graph, *order);

  // A node goes with the first vertex that covers it, and so adds no fill to that vertex's own.
  // Those with the fewest neighbours go first, and the vertex last.
  std::vector<int> nodeOrder;
  std::vector<bool> isPlaced(nodes.size(), false);
  for (const int vertex : *order) {
    const auto first = static_cast<std::ptrdiff_t>(nodeOrder.size());
    for (const int node : vertices.covered[vertex]) {
      if (!isPlaced[node]) nodeOrder.push_back(node);
      isPlaced[node] = true;
    }
    std::sort(nodeOrder.begin() + first, nodeOrder.end(), [&](int one, int other) {
      return std::pair(nodes.neighbours[one].size(), one) <
             std::pair(nodes.neighbours[other].size(), other);
    });
  }
  return nodeOrder;
}

}  // namespace Argand::detail
