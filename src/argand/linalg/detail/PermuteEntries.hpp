#pragma once

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// Replaces the family's graph and its entries off the diagonal by copies in which row and column k
/// are the old `oldOf(k)`. Permutation::of explains `nodeSize`.
void permuteEntries(const Array<const Index>& oldOf, int nodeSize, MatrixFamily& family);

}  // namespace Argand::detail
