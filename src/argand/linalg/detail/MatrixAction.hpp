#pragma once

#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/FusedMatrix.hpp"

namespace Argand::detail {

/// The product of a sum of a family's terms with complex vectors.
class MatrixAction : public Action {
 public:
  MatrixAction(const MatrixFamily& family, const Weights& weights) : matrix_(family, weights) {}

  void apply(const ConstVector& x, const Vector& y) const override {
    matrix_.multiply(x.data(), y.data());
  }
  /// r = b - A x; `r` may be `b`.
  void residual(const ConstVector& b, const ConstVector& x, const Vector& r) const {
    matrix_.residual(b.data(), x.data(), r.data());
  }
  std::string description() const override { return "fused product"; }

 private:
  FusedMatrix<double, 2> matrix_;
};

}  // namespace Argand::detail
