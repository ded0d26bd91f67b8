#pragma once

#include <array>
#include <complex>

namespace Argand::detail {

/// The user's three matrices at most, and one that Argand may add for its preconditioner.
inline constexpr int maxTerms = 4;

/// The coefficients of a sum of a MatrixFamily's terms. They add and scale as the matrices do.
struct Weights {
  std::array<std::complex<double>, maxTerms> of{};

  static Weights unit(int term) {
    Weights result;
    result.of.at(term) = 1;
    return result;
  }
  friend Weights operator*(std::complex<double> factor, Weights weights) {
    for (auto& weight : weights.of) weight *= factor;
    return weights;
  }
  friend Weights operator+(Weights left, const Weights& right) {
    for (int term = 0; term < maxTerms; ++term) left.of[term] += right.of[term];
    return left;
  }
  friend Weights operator-(const Weights& left, const Weights& right) {
    return left + -1.0 * right;
  }
  friend bool operator==(const Weights& left, const Weights& right) { return left.of == right.of; }
};

/// The multiple of `part` in `whole`, going by the first term that `part` has.
inline std::complex<double> shareOf(const Weights& part, const Weights& whole) {
  for (int term = 0; term < maxTerms; ++term) {
    if (part.of[term] != 0.0) return whole.of[term] / part.of[term];
  }
  return 0;
}

inline constexpr std::complex<double> imaginaryUnit{0, 1};

}  // namespace Argand::detail
