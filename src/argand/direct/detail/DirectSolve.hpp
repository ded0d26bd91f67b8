#pragma once

#include "argand/direct/detail/Factorization.hpp"
#include "argand/linalg/detail/Action.hpp"

namespace Argand::detail {

/// A^-1 for a sum of a family's terms, as S (S A S)^-1 S with factors in either precision. The
/// diagonal S brings A near a unit diagonal, and so within the range of single precision.
class DirectSolve : public Action {
 public:
  /// Analyses the graph, for a real (Parts = 1) or a complex symmetric (Parts = 2) matrix.
  /// Collective.
  template <int Parts>
  static std::shared_ptr<DirectSolve> analyse(const MatrixFamily& family,
                                              const FactorOptions& options);

  virtual FactorCost cost() const = 0;
  virtual std::string package() const = 0;

  /// Comes before apply, and may come again for other weights or values on the same graph. Throws
  /// NumericalError if the package cannot factor the matrix or its factors do not fit.
  virtual void factor(const MatrixFamily& family, const Weights& weights) = 0;

  bool isSymmetric() const override { return true; }
};

}  // namespace Argand::detail
