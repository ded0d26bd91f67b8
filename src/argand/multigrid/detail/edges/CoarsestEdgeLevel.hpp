#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/multigrid/detail/Hierarchy.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

struct SumOfTerms {
  MatrixFamily family;
  Weights weights;
};

/// A coarse level's fields can be nearly dependent. This adds about a hundred roundings with that
/// `phase` to the diagonal, which keeps the pivots away from zero.
void liftDiagonal(SumOfTerms& sum, std::complex<double> phase, Precision precision);

/// The matrix for the direct solve on a coarse `level` of edge elements, on that level's graph.
/// Its waves are corrected and damped. It needs no pivoting in `precision`, although the level's
/// fields may depend on each other. Collective.
SumOfTerms coarsestEdgeMatrix(const Hierarchy& hierarchy, int level, const Splitting& splitting,
                              Precision precision);

}  // namespace Argand::detail
