#pragma once

#include <utility>

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// The place of each node in `order`.
inline std::vector<int> placesIn(const std::vector<int>& order) {
  std::vector<int> places(order.size());
  for (std::size_t place = 0; place < order.size(); ++place)
    places[order[place]] = static_cast<int>(place);
  return places;
}

/// For each place, the first later one that its elimination changes, or the number of nodes (Liu,
/// "The role of elimination trees in sparse factorization", 1990).
inline std::vector<int> eliminationTree(const IndexLists& neighbours,
                                        const std::vector<int>& order) {
  const int size = neighbours.size();
  const std::vector<int> placeOf = placesIn(order);
  std::vector<int> parents(size, size);
  std::vector<int> shortcuts(size, size);
  for (int place = 0; place < size; ++place) {
    for (const int other : neighbours[order[place]]) {
      for (int k = placeOf[other]; k < place;) {
        const int next = std::exchange(shortcuts[k], place);
        if (next == size) parents[k] = place;
        k = next;
      }
    }
  }
  return parents;
}

/// The number of places in each subtree.
inline std::vector<int> subtreeSizes(const std::vector<int>& parents) {
  std::vector<int> sizes(parents.size() + 1, 1);
  for (std::size_t place = 0; place < parents.size(); ++place)
    sizes[parents[place]] += sizes[place];
  return sizes;
}

}  // namespace Argand::detail
