#include "argand/direct/detail/ordering/Dissection.hpp"

#include <algorithm>
#include <numeric>

#include "argand/core/detail/Collective.hpp"
#include "argand/direct/detail/FactorTeam.hpp"
#include "argand/direct/detail/ordering/LevelSets.hpp"
#include "argand/direct/detail/ordering/Metis.hpp"
#include "argand/direct/detail/ordering/PtScotch.hpp"
#include "argand/direct/detail/ordering/Separators.hpp"
#include "argand/direct/detail/ordering/Vertices.hpp"

namespace Argand::detail {
namespace {

/// On structured grids with up to nine points in the plane or seven in space, level sets cut as
/// well as METIS or better, in a fraction of its time.
constexpr int largestGridDegree = 8;

/// Any dissection serves a graph of so few nodes.
constexpr int fewNodes = 1000;

LevelSets levelSetsOf(const WeightedGraph& graph) {
  const IndexLists& lists = graph.neighbours;
  return {lists.starts.data(), lists.items.data(), lists.size(), lists.size(), 1};
}

std::vector<int> orderByLevelSets(LevelSets graph) {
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

/// A node goes with the first vertex that covers it, and so adds no fill to that vertex's own.
/// Those with the fewest neighbours go first, and the vertex last.
std::vector<int> withCoveredNodes(const WeightedGraph& nodes, const CoveringVertices& vertices,
                                  const std::vector<int>& order) {
  std::vector<int> nodeOrder;
  std::vector<bool> isPlaced(nodes.size(), false);
  for (const int vertex : order) {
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

}  // namespace

bool isVerySparse(const WeightedGraph& nodes) {
  const double unknowns = std::accumulate(nodes.weights.begin(), nodes.weights.end(), 0.0);
  const double size = std::max(nodes.size(), 1);
  return static_cast<double>(nodes.neighbours.items.size()) / size * unknowns / size <= 4.6;
}

std::optional<std::vector<int>> dissect(const Partition& rows, const WeightedGraph& nodes) {
  MPI_Comm comm = rows.comm();
  CoveringVertices vertices;
  std::optional<std::vector<int>> order;
  bool needsLibrary = false;
  collectively(comm, [&] {
    if (nodes.size() == 0) return;
    vertices = findCoveringVertices(nodes);
    LevelSets levels = levelSetsOf(vertices.graph);
    if (isPlainGrid(levels)) order = orderByLevelSets(std::move(levels));
    needsLibrary = !order && !isVerySparse(nodes);
  });
  const int helpers =
      ranksForOrdering(maxAll(comm, needsLibrary ? vertices.graph.size() : 0), rows.ranks());
  if (helpers > 1) {
    const FactorTeam team(rows, helpers);
    collectively(comm, [&] {
      if (team.isMember()) order = orderWithPtScotch(team.comm(), vertices.graph);
    });
  }
  collectively(comm, [&] {
    if (nodes.size() == 0) return order.reset();
    if (!order && needsLibrary) order = orderWithMetis(vertices.graph);
    if (!order && nodes.size() <= fewNodes) order = orderByLevelSets(levelSetsOf(vertices.graph));
    if (!order) return;
    clusterSeparators(vertices.graph, *order);
    order = withCoveredNodes(nodes, vertices, *order);
  });
  return order;
}

}  // namespace Argand::detail
