#pragma once

#include "argand/system/detail/FrequencyModel.hpp"

namespace Argand::detail {

/// A function's value and derivative at a complex point.
struct Continued {
  Complex value;
  Complex slope;
  double error;  ///< an estimate, of the value
};

/// Continues a function that is known from `lowest` to `highest` on the real axis, by Chebyshev
/// interpolation on the stretch near `point` that gives the least error. The roughness of a table
/// thus shows in the error.
Continued continueTo(const FrequencyFunction& function, double lowest, double highest,
                     Complex point);

}  // namespace Argand::detail
