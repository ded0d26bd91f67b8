#include "argand/direct/detail/ordering/Separators.hpp"

#include <algorithm>

#include "argand/direct/detail/ordering/EliminationTree.hpp"

namespace Argand::detail {
namespace {

/// MUMPS leaves a separator of fewer unknowns in one block.
constexpr int smallestClusteredSeparator = 128;

/// Whether each place starts a separator: a path in the elimination tree that no large subtree
/// joins.
std::vector<bool> findSeparatorStarts(const IndexLists& neighbours, const std::vector<int>& order) {
  const std::vector<int> parents = eliminationTree(neighbours, order);
  const std::vector<int> sizes = subtreeSizes(parents);
  std::vector<bool> starts(order.size(), true);
  for (int place = 1; place < neighbours.size(); ++place)
    starts[place] = parents[place - 1] != place || sizes[place] > 1 + 1.125 * sizes[place - 1];
  return starts;
}

}  // namespace

void clusterSeparators(const WeightedGraph& graph, std::vector<int>& order) {
  const int size = graph.size();
  std::vector<int> placeOf = placesIn(order);
  const std::vector<bool> starts = findSeparatorStarts(graph.neighbours, order);

  // The side that comes first has been dissected in turn, and its parts tile the separator. So the
  // earliest neighbours, in their order, run through the separator tile by tile.
  std::vector<int> earliest(size);
  for (int begin = 0, end = 0; begin < size; begin = end) {
    int weight = graph.weights[order[end++]];
    while (end < size && !starts[end]) weight += graph.weights[order[end++]];
    if (weight < smallestClusteredSeparator) continue;
    for (int place = begin; place < end; ++place) {
      int& key = earliest[order[place]] = place;
      for (const int other : graph.neighbours[order[place]]) key = std::min(key, placeOf[other]);
    }
    std::stable_sort(order.begin() + begin, order.begin() + end,
                     [&](int one, int other) { return earliest[one] < earliest[other]; });
    for (int place = begin; place < end; ++place) placeOf[order[place]] = place;
  }
}

}  // namespace Argand::detail
