#include "argand/direct/detail/ordering/Vertices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Argand::detail {
namespace {

/// A vertex of a mesh has up to some ten times the neighbours of a node that it covers. A dense row
/// has more, and all that it covered would make one dense front.
constexpr std::int64_t largestDegreeRatio = 12;

std::vector<int> byFallingDegree(const IndexLists& neighbours) {
  int largest = 0;
  for (int node = 0; node < neighbours.size(); ++node)
    largest = std::max(largest, neighbours[node].size());
  std::vector<int> next(largest + 2, 0);
  for (int node = 0; node < neighbours.size(); ++node)
    ++next[largest - neighbours[node].size() + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<int> nodes(neighbours.size());
  for (int node = 0; node < neighbours.size(); ++node)
    nodes[next[largest - neighbours[node].size()]++] = node;
  return nodes;
}

/// How many vertices cover each node.
std::vector<int> countCovers(const IndexLists& neighbours, IndexLists& covered,
                             std::vector<int>& listOfNode) {
  std::vector<int> covers(neighbours.size(), 0);
  std::vector<int> touchedBy(neighbours.size(), -1);
  // Whatever covers a node comes before it.
  for (const int node : byFallingDegree(neighbours)) {
    if (covers[node] > 0) continue;
    listOfNode[node] = covered.size();
    covered.items.push_back(node);
    covers[node] = 1;
    touchedBy[node] = node;
    for (const int other : neighbours[node]) touchedBy[other] = node;
    for (const int other : neighbours[node]) {
      const IndexLists::List theirs = neighbours[other];
      if (listOfNode[other] >= 0 || neighbours[node].size() > largestDegreeRatio * theirs.size() ||
          touchedBy[*(theirs.end() - 1)] != node ||
          std::any_of(theirs.begin(), theirs.end(), [&](int k) { return touchedBy[k] != node; }))
        continue;
      covered.items.push_back(other);
      ++covers[other];
    }
    covered.endList();
  }
  return covers;
}

}  // namespace

CoveringVertices findCoveringVertices(const WeightedGraph& nodes) {
  IndexLists covered;
  std::vector<int> listOfNode(nodes.size(), -1);
  const std::vector<int> covers = countCovers(nodes.neighbours, covered, listOfNode);

  // The vertices keep the order of the nodes, in which neighbours lie close.
  std::vector<int> vertexOfNode(nodes.size(), -1);
  for (int node = 0, count = 0; node < nodes.size(); ++node) {
    if (listOfNode[node] >= 0) vertexOfNode[node] = count++;
  }
  CoveringVertices vertices;
  for (int node = 0; node < nodes.size(); ++node) {
    if (listOfNode[node] < 0) continue;
    for (const int other : nodes.neighbours[node]) {
      if (vertexOfNode[other] >= 0) vertices.graph.neighbours.items.push_back(vertexOfNode[other]);
    }
    vertices.graph.neighbours.endList();
    double weight = 0;
    for (const int other : covered[listOfNode[node]]) {
      weight += static_cast<double>(nodes.weights[other]) / covers[other];
      vertices.covered.items.push_back(other);
    }
    vertices.covered.endList();
    vertices.graph.weights.push_back(static_cast<int>(std::lround(weight)));
  }
  return vertices;
}

}  // namespace Argand::detail
