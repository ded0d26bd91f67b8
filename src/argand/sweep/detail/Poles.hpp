#pragma once

#include "argand/sweep/detail/SmallFamily.hpp"
#include "argand/system/detail/FrequencyModel.hpp"

namespace Argand::detail {

struct Interval {
  double lowest;
  double highest;
};

/// A complex frequency at which a small family's matrix is singular.
struct Pole {
  Complex omega;
  ComplexMatrix mode;  ///< a column
  Weights matrix;
  Weights slope;  ///< its derivative by the frequency
  /// For each of the family's terms, how far its weight may be off through the continuation of a
  /// factor to `omega`.
  Weights uncertainty;
};

/// The poles with a real part in `band` that are damped lightly enough to make a peak, ascending.
/// The factors of the further terms are called only in `known`. It does not communicate.
///
/// Without further terms this is one quadratic eigenvalue problem. With them, it is one for each
/// piece of the band on which they are nearly quadratic, and Newton's method for each pole.
std::vector<Pole> findPoles(const SmallFamily& family, const FrequencyModel& model, Interval band,
                            Interval known);

Pole poleAt(const FrequencyModel& model, Interval known, Complex omega, ComplexMatrix mode);

}  // namespace Argand::detail
