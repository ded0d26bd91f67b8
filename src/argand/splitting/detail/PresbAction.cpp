#include "argand/splitting/detail/PresbAction.hpp"

#include "argand/core/detail/Timer.hpp"

namespace Argand::detail {

PresbAction::PresbAction(const MatrixFamily& family, const Weights& q, ActionPtr sumInverse,
                         double sign, std::complex<double> turn, const Packing& packing)
    : q_(family, q, packing),
      sumInverse_(std::move(sumInverse)),
      sign_(sign),
      turn_(turn),
      sum_(makeVector(family.rows())),
      second_(makeVector(family.rows())),
      h_(makeVector(family.rows())) {}

void PresbAction::applyToColumn(const ConstVector& x, const Vector& y) const {
  const Timer timer("PRESB");
  const Vector sum = sum_;
  const Vector second = second_;
  const Vector h = h_;
  const double sign = sign_;
  const double cosine = turn_.real();
  const double sine = turn_.imag();
  forEach(
      "Argand::presbSplit", sum.size(), KOKKOS_LAMBDA(Offset k) {
        second(k) = sign * (sine * x(2 * k) + cosine * x(2 * k + 1));
        sum(k) = cosine * x(2 * k) - sine * x(2 * k + 1) + second(k);
      });
  sumInverse_->apply(sum, h);
  q_.residual(second.data(), h.data(), second.data());
  const Vector imaginary = sum_;
  sumInverse_->apply(second, imaginary);
  forEach(
      "Argand::presbJoin", sum.size(), KOKKOS_LAMBDA(Offset k) {
        y(2 * k) = h(k) - imaginary(k);
        y(2 * k + 1) = sign * imaginary(k);
      });
}

std::string PresbAction::description() const { return "PRESB with " + sumInverse_->description(); }

}  // namespace Argand::detail
