#pragma once

#include "argand/spd/detail/hierarchy/Aggregation.hpp"
#include "argand/spd/detail/hierarchy/Nodes.hpp"

namespace Argand::detail {

/// What one pass over a positive semidefinite sum of terms tells about each row.
struct RowSums {
  Array<double> diagonal;  ///< for the ghosts too
  Array<double> coupling;  ///< the absolute sum of the other entries

  /// Whether relaxation alone solves the row, as it does a unit or a penalty Dirichlet row.
  KOKKOS_INLINE_FUNCTION bool isDecoupled(Offset row) const {
    return !(coupling(row) > 0.01 * diagonal(row) && diagonal(row) > 0);
  }
};

RowSums rowSums(const MatrixFamily& family, const Weights& weights);

/// An upper estimate of the largest eigenvalue of the matrix over its diagonal.
double largestScaledEigenvalue(const MatrixFamily& family, const Weights& weights,
                               const RowSums& sums);

/// The couplings among coupled nodes that reach `threshold` times the strongest of their node.
StrengthGraph strongCouplings(const MatrixFamily& family, const Weights& weights,
                              const RowSums& sums, const Nodes& nodes, double threshold);

}  // namespace Argand::detail
