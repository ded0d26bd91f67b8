#include "argand/system/detail/Signs.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/linalg/detail/PlainProduct.hpp"
#include "argand/linalg/detail/RowSums.hpp"

namespace Argand::detail {

void orient(const MatrixFamily& family, Splitting& splitting, Notes& notes,
            std::optional<double> dampingSign) {
  auto& [w1, w2, t, realSign, imaginarySign, w1Guide, w2Guide] = splitting;
  const DiagonalSigns stiffness = diagonalSigns(family, w1);
  const DiagonalSigns mass = diagonalSigns(family, w2);
  const DiagonalSigns damping = diagonalSigns(family, t);
  realSign = stiffness.positive + stiffness.negative > 0 ? stiffness.majority() : mass.majority();
  imaginarySign =
      dampingSign.value_or(damping.positive + damping.negative > 0 ? damping.majority() : realSign);
  w1 = realSign * w1;
  w2 = realSign * w2;
  t = imaginarySign * t;
  if (realSign < 0)
    notes.push_back(
        {NoteCode::SignsAdjusted,
         "The real part's diagonal is mostly negative, so the preconditioner takes the matrix as "
         "negated."});
  if (realSign != imaginarySign) {
    notes.push_back(
        {NoteCode::SignsAdjusted,
         "The damping has the sign of the other time convention; the preconditioner follows."});
  }
  if ((realSign > 0 ? mass.positive : mass.negative) == 0 && mass.positive + mass.negative > 0) {
    w1 = w1 - w2;
    w2 = {};
    notes.push_back({NoteCode::SignsAdjusted,
                     "W1 and W2 have opposite signs, so the real part is treated as definite."});
  }
}

std::optional<double> dampingSignOfLayers(const MatrixFamily& family, const Weights& matrix,
                                          const Array<const double>& constant) {
  constexpr double rounding = 1e-10;
  const Vector losses = times(family, -imaginaryUnit * matrix, constant);
  const EntrySizes sizes(family.diagonal(matrix));
  const double votes = sumOver(
      "Argand::signOfLayers", losses.size(), KOKKOS_LAMBDA(Offset row, double& sum) {
        if (fabs(losses(row)) > rounding * sizes(row) * fabs(constant(row)))
          sum += losses(row) * constant(row) > 0 ? 1 : -1;
      });
  const double majority = sumAll(family.comm(), votes);
  return majority == 0 ? std::nullopt : std::optional(std::copysign(1.0, majority));
}

}  // namespace Argand::detail
