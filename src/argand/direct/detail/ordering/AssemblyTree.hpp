#pragma once

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// The dense fronts of a multifrontal factorization, children before their parents.
struct AssemblyTree {
  struct Front {
    int first;  ///< the first of the consecutive unknowns that it eliminates
    int pivots;
    int children;  ///< the last so many fronts before it that have a border and no parent yet
  };

  int unknowns() const { return fronts.back().first + fronts.back().pivots; }

  std::vector<Front> fronts;
  IndexLists borders;  ///< each front's later unknowns, ascending
  double operations = 0;
  double entries = 0;
};

inline double frontOperations(double pivots, double border) {
  return pivots * (border * border + border * pivots + pivots * pivots / 3);
}

IndexLists childrenOf(const AssemblyTree& tree);

/// Changes `order` into one with the same fill, in which each subtree's nodes follow one another.
/// The tree numbers the unknowns in that order.
AssemblyTree buildAssemblyTree(const WeightedGraph& graph, std::vector<int>& order);

}  // namespace Argand::detail
