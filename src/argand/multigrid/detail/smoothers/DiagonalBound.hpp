#pragma once

#include "argand/linalg/detail/ComplexRows.hpp"
#include "argand/multigrid/detail/Level.hpp"

namespace Argand::detail {

/// A diagonal D for which D^-1 A has its rough modes in or near (0, 1], where A is a level's scaled
/// sum of terms. The stiffness is bounded by a multiple of its diagonal and the other terms by
/// their absolute row sums.
class DiagonalBound {
 public:
  DiagonalBound(const Level& level, const Weights& weights)
      : DiagonalBound(level, weights, shareOf(level.stiffness, weights)) {}

  KOKKOS_INLINE_FUNCTION Kokkos::complex<double> operator()(Offset row) const {
    const double scale = scaling_(row) * scaling_(row);
    if (isGuided_) return scale * withPhaseOfDiagonal(row);
    double restReal = 0;
    double restImaginary = 0;
    for (Offset at = rest_.starts(row); at < rest_.starts(row + 1) && rest_.entries.count > 0;
         ++at) {
      if (rest_.columns(at) == row) continue;
      restReal += fabs(rest_.entries.real(at));
      restImaginary += fabs(rest_.entries.imaginary(at));
    }
    restReal = scale * (diagonal_.real(row) + copysign(restReal, diagonal_.real(row)));
    restImaginary =
        scale * (diagonal_.imaginary(row) + copysign(restImaginary, diagonal_.imaginary(row)));
    const double stiffReal = scale * largest_ * shareReal_ * stiffness_(row);
    double re = stiffReal + restReal;
    double im = scale * largest_ * shareImaginary_ * stiffness_(row) + restImaginary;
    if (stiffReal * restReal < 0) {
      const double mass = fabs(restReal / stiffReal);
      re = mass > 2 ? restReal : stiffReal;
      // Near a local resonance no diagonal smooths; a large imaginary one at least does no harm.
      if (mass > 0.5 && mass <= 2) im += copysign(4 * (mass - 0.5) * stiffReal, im);
    }
    return {re, im};
  }

 private:
  DiagonalBound(const Level& level, const Weights& weights, std::complex<double> share)
      : isGuided_(level.isGuided),
        isCoarse_(level.index > 0),
        diagonal_(level.family.diagonal(weights - share * level.stiffness)),
        rest_(level.family, weights - share * level.stiffness),
        largest_(level.relaxation.largestEigenvalue),
        shareReal_(share.real()),
        shareImaginary_(share.imag()),
        scaling_(level.scaling),
        stiffness_(level.sums.diagonal) {}

  /// With complex coefficients the level's stiffness gives only the size of A's.
  KOKKOS_INLINE_FUNCTION Kokkos::complex<double> withPhaseOfDiagonal(Offset row) const {
    const Kokkos::complex<double> own(diagonal_.real(row), diagonal_.imaginary(row));
    const double modulus = Kokkos::abs(own);
    double size = fmax(modulus, stiffness_(row)) + (largest_ - 1) * stiffness_(row);
    // In a coarse layer the couplings' phases differ so much that a full step amplifies some modes.
    // On three levels of basin, factors of 3 to 10 here all halved the iterations.
    if (isCoarse_) size *= 1 + 4 * (1 - Kokkos::abs(rest_.squaredPhase(row)));
    return modulus > 0 ? own * (size / modulus) : Kokkos::complex<double>(size);
  }

  bool isGuided_;
  bool isCoarse_;
  WeightedSum diagonal_;  ///< of the terms other than the stiffness
  ComplexRows rest_;
  double largest_;
  double shareReal_;
  double shareImaginary_;
  Array<const double> scaling_;
  Array<const double> stiffness_;
};

}  // namespace Argand::detail
