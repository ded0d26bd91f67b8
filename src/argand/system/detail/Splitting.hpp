#pragma once

#include "argand/linalg/detail/Weights.hpp"

namespace Argand::detail {

/// realSign (W1 - W2) + i imaginarySign T, as real weights of a family's terms.
struct Splitting {
  Weights w1;
  Weights w2;
  Weights t;
  double realSign = 1;
  double imaginarySign = 1;

  Weights matrix() const { return realSign * (w1 - w2) + imaginarySign * imaginaryUnit * t; }
};

}  // namespace Argand::detail
