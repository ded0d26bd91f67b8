#pragma once

#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/FusedMatrix.hpp"

namespace Argand::detail {

/// PRESB for P + sign iQ, applied to `turn` times its argument. With f = f1 + sign i f2 that is
///
///     (P + Q) h = f1 + f2,   (P + Q) y = f2 - Q h,   result = h - y + sign i y.
///
/// These are the block factors in Section 1 of Axelsson, Pourbagher and Salkuyeh, "Robust iteration
/// methods for complex systems with an indefinite matrix term".
class PresbAction : public ColumnAction {
 public:
  PresbAction(const MatrixFamily& family, const Weights& q, ActionPtr sumInverse, double sign = 1,
              std::complex<double> turn = 1, const Packing& packing = {});

  void applyToColumn(const ConstVector& x, const Vector& y) const override;
  std::string description() const override;

 private:
  FusedMatrix<double, 1> q_;
  ActionPtr sumInverse_;
  double sign_;
  std::complex<double> turn_;
  Vector sum_;
  Vector second_;
  Vector h_;
};

}  // namespace Argand::detail
