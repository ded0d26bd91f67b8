#pragma once

#include "argand/linalg/detail/Weights.hpp"
#include "argand/sweep/detail/SmallMatrix.hpp"

namespace Argand::detail {

/// The terms of a MatrixFamily, projected on a basis.
struct SmallFamily {
  int size() const { return terms.front().columns; }

  ComplexMatrix sum(const Weights& weights) const;
  ComplexMatrix times(const Weights& weights, const ComplexMatrix& x) const;

  /// sum(weights)^-1 `loads` for each of `weights`, to a residual of `accuracy` in every column or
  /// to rounding. It is zero where the sum is singular.
  ///
  /// Neighbours in the list share one factorization and a subspace of a few dozen vectors from it.
  /// A list of close frequencies therefore costs O(size^2) for each, and not O(size^3).
  std::vector<ComplexMatrix> solve(const std::vector<Weights>& weights, const ComplexMatrix& loads,
                                   double accuracy) const;

  std::vector<RealMatrix> terms;
};

}  // namespace Argand::detail
