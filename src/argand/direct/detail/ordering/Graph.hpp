#pragma once

#include <cstdint>
#include <vector>

namespace Argand::detail {

/// Lists of integers, one after another.
struct IndexLists {
  struct List {
    const int* begin() const { return first; }
    const int* end() const { return last; }
    int size() const { return static_cast<int>(last - first); }

    const int* first;
    const int* last;
  };

  int size() const { return static_cast<int>(starts.size()) - 1; }
  List operator[](int k) const { return {items.data() + starts[k], items.data() + starts[k + 1]}; }
  /// Makes a list of the items that were added since the last one.
  void endList() { starts.push_back(static_cast<std::int64_t>(items.size())); }

  std::vector<std::int64_t> starts{0};
  std::vector<int> items;
};

/// An undirected graph on one rank, without loops.
struct WeightedGraph {
  int size() const { return neighbours.size(); }

  IndexLists neighbours;
  std::vector<int> weights;  ///< the unknowns that each node stands for
};

}  // namespace Argand::detail
