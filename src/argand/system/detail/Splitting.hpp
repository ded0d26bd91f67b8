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
  /// For complex coefficients, real stand-ins for W1 and W2 that are no part of the matrix.
  Weights w1Guide = {};
  Weights w2Guide = {};

  bool isGuided() const { return w1Guide.size() > 0; }
  /// What multigrid takes as the stiffness and the mass.
  const Weights& stiffness() const { return isGuided() ? w1Guide : w1; }
  const Weights& mass() const { return isGuided() ? w2Guide : w2; }

  Weights matrix() const { return realSign * (w1 - w2) + imaginarySign * imaginaryUnit * t; }
};

}  // namespace Argand::detail
