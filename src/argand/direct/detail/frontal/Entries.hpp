#pragma once

#include <cstddef>

#include "argand/direct/detail/ordering/AssemblyTree.hpp"

namespace Argand::detail::frontal {

/// One triangle's entries in any order, numbered from 1 in an assembly tree's order.
template <class Real>
struct Entries {
  std::size_t size;
  const int* rows;
  const int* columns;
  const Real* values;  ///< of a complex matrix, real and imaginary parts in turn
};

/// The entries of each front. One belongs to the front that eliminates the earlier of its unknowns.
IndexLists sortByFront(const AssemblyTree& tree, std::size_t size, const int* rows,
                       const int* columns);

}  // namespace Argand::detail::frontal
