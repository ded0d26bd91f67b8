#pragma once

#include "argand/linalg/detail/FusedMatrix.hpp"
#include "argand/spd/detail/hierarchy/Hierarchy.hpp"

namespace Argand::detail {

/// A level's scaled matrix with Chebyshev smoothing on a complex diagonal, in product form: each
/// step is one fused pass. The steps commute, so a cycle that uses it twice is complex symmetric.
template <class Real, int Parts>
class Smoother {
 public:
  Smoother(const Hierarchy& hierarchy, int level, const Weights& weights);

  const FusedMatrix<Real, Parts>& matrix() const { return matrix_; }

  /// Smooths from a zero guess. The result is left in `x`, which may have swapped with `spare`.
  void fromZero(const Real* b, Real*& x, Real*& spare) const;
  void improve(const Real* b, Real*& x, Real*& spare) const;

 private:
  void steps(std::size_t first, const Real* b, Real*& x, Real*& spare) const;

  FusedMatrix<Real, Parts> matrix_;
  Array<Real> inverseDiagonal_;
  std::vector<Real> weights_;
};

}  // namespace Argand::detail
