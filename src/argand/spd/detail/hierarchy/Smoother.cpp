#include "argand/spd/detail/hierarchy/Smoother.hpp"

#include <cmath>

#include "argand/linalg/kernels/VectorKernels.hpp"

namespace Argand::detail {
namespace {

/// One over a diagonal D for which D^-1 A has its rough modes in (0, 1]. The stiffness is bounded
/// by a multiple of its diagonal and the other terms by their absolute row sums.
template <class Real, int Parts>
Array<Real> inverseBound(const Level& level, const Weights& stiffness, const Weights& weights) {
  const MatrixFamily& family = level.family;
  const std::complex<double> share = shareOf(stiffness, weights);
  const Weights rest = weights - share * stiffness;
  const WeightedSum diagonal = family.diagonal(rest);
  const WeightedSum entries = family.offDiagonal(rest);
  const double shareReal = level.largestEigenvalue * share.real();
  const double shareImaginary = level.largestEigenvalue * share.imag();
  const auto starts = family.starts;
  const auto columns = family.columns;
  const auto scaling = level.scaling;
  const auto stiff = level.sums.diagonal;
  const auto inverse =
      allocate<Real>("Argand::inverse diagonal", static_cast<Offset>(Parts) * family.rows());
  forEach(
      "Argand::inverseBound", family.rows(), KOKKOS_LAMBDA(Offset row) {
        double restReal = 0;
        double restImaginary = 0;
        for (Offset at = starts(row); at < starts(row + 1) && entries.count > 0; ++at) {
          if (columns(at) == row) continue;
          restReal += fabs(entries.real(at));
          if (Parts == 2) restImaginary += fabs(entries.imaginary(at));
        }
        const double scale = scaling(row) * scaling(row);
        restReal = scale * (diagonal.real(row) + copysign(restReal, diagonal.real(row)));
        restImaginary =
            scale * (diagonal.imaginary(row) + copysign(restImaginary, diagonal.imaginary(row)));
        const double stiffReal = scale * shareReal * stiff(row);
        double re = stiffReal + restReal;
        double im = scale * shareImaginary * stiff(row) + restImaginary;
        if (stiffReal * restReal < 0) {
          const double mass = fabs(restReal / stiffReal);
          re = mass > 2 ? restReal : stiffReal;
          // Near a local resonance no diagonal smooths; a large imaginary one at least does no
          // harm.
          if (mass > 0.5 && mass <= 2) im += copysign(4 * (mass - 0.5) * stiffReal, im);
        }
        const double square = re * re + im * im;
        inverse(Parts * row) = static_cast<Real>(square > 0 ? re / square : 0);
        if (Parts == 2) inverse(2 * row + 1) = static_cast<Real>(square > 0 ? -im / square : 0);
      });
  return inverse;
}

/// x = weight inverseDiagonal b
template <class Real>
struct FirstStep {
  const Real* b;
  const Real* inverseDiagonal;
  Real weight;
  Real* x;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(P* /*type*/, Offset row) const {
    (product(P::load(inverseDiagonal, row), P::load(b, row)) * weight).store(x, row);
  }
};

}  // namespace

template <class Real, int Parts>
Smoother<Real, Parts>::Smoother(const Hierarchy& hierarchy, int level, const Weights& weights)
    : matrix_(hierarchy[level].family, weights, hierarchy[level].scaling),
      inverseDiagonal_(
          inverseBound<Real, Parts>(hierarchy[level], hierarchy.stiffness(), weights)) {
  constexpr int degree = 2;
  constexpr double lowest = 0.25;
  for (int k = 0; k < degree; ++k) {
    const double root = (1 + lowest + (1 - lowest) * std::cos(M_PI * (k + 0.5) / degree)) / 2;
    weights_.push_back(static_cast<Real>(1 / root));
  }
}

template <class Real, int Parts>
void Smoother<Real, Parts>::fromZero(const Real* b, Real*& x, Real*& spare) const {
  forEachPacket<Real, Parts>("Argand::firstStep", inverseDiagonal_.size() / Parts,
                             FirstStep<Real>{b, inverseDiagonal_.data(), weights_[0], x});
  steps(1, b, x, spare);
}

template <class Real, int Parts>
void Smoother<Real, Parts>::improve(const Real* b, Real*& x, Real*& spare) const {
  steps(0, b, x, spare);
}

template <class Real, int Parts>
void Smoother<Real, Parts>::steps(std::size_t first, const Real* b, Real*& x, Real*& spare) const {
  for (std::size_t k = first; k < weights_.size(); ++k) {
    matrix_.relax(b, x, inverseDiagonal_.data(), weights_[k], spare);
    std::swap(x, spare);
  }
}

template class Smoother<float, 1>;
template class Smoother<float, 2>;
template class Smoother<double, 1>;
template class Smoother<double, 2>;

}  // namespace Argand::detail
