#pragma once

#include "argand/linalg/detail/Weights.hpp"

namespace Argand::detail {

/// W1 - W2 + iT, as real weights of a family's terms.
struct Splitting {
  Weights w1;
  Weights w2;
  Weights t;

  Weights matrix() const { return w1 - w2 + imaginaryUnit * t; }
};

}  // namespace Argand::detail
