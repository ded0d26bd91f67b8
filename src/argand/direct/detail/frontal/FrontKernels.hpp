#pragma once
// The dense work on one front.

#include "argand/direct/detail/frontal/Tiles.hpp"

namespace Argand::detail::frontal {

/// Adds a child's update to its parent. `rows` has the parent's row for each of the child's border.
void extendAdd(const Front& child, const int* rows, const Front& parent);

/// Turns the panel into columns of L, where A = L L^T with complex roots on the diagonal, and
/// subtracts their product from the update. The diagonal is stored inverted. Returns false at a
/// pivot that is not finite or is below `smallestPivot`.
bool eliminate(const Front& front, float smallestPivot);

/// Solves with a front's columns of L. Each of the `count` vectors in `x` has a strip for each
/// tile.
void solveForward(const FrontShape& shape, const Strip* panel, Strip* x, int count);

/// The same with their transpose. `sums` has room for `count` times the width.
void solveBackward(const FrontShape& shape, const Strip* panel, Strip* x, int count, Strip* sums);

}  // namespace Argand::detail::frontal
