#include "argand/system/detail/Signs.hpp"

#include "argand/linalg/detail/RowSums.hpp"

namespace Argand::detail {

void orient(const MatrixFamily& family, Splitting& splitting, Notes& notes) {
  auto& [w1, w2, t, realSign, imaginarySign, w1Guide, w2Guide] = splitting;
  const DiagonalSigns stiffness = diagonalSigns(family, w1);
  const DiagonalSigns mass = diagonalSigns(family, w2);
  const DiagonalSigns damping = diagonalSigns(family, t);
  realSign = stiffness.positive + stiffness.negative > 0 ? stiffness.majority() : mass.majority();
  imaginarySign = damping.positive + damping.negative > 0 ? damping.majority() : realSign;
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

}  // namespace Argand::detail
