#pragma once

#include <vector>

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {

/// All ranks' values in the order of the ranks, on `root`; nothing elsewhere. Collective.
template <class T>
std::vector<T> gatherOn(int root, MPI_Comm comm, std::vector<T> values) {
  if (sizeOf(comm) == 1) return values;
  std::vector<int> counts(sizeOf(comm), 0);
  counts[root] = static_cast<int>(values.size());
  return exchange(comm, values, counts);
}

}  // namespace Argand::detail
