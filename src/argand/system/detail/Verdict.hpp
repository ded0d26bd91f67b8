#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace Argand::detail {

/// The norms in which an answer's residual is compared with the load; AnswerTest defines them.
enum Norm : int { Plain, Unscaled, ByRow, Balanced };
inline constexpr int normCount = 4;

struct Tolerances {
  double plain;
  double scaled;  ///< for all other norms

  double of(int norm) const { return norm == Plain ? plain : scaled; }
  friend Tolerances operator*(double factor, const Tolerances& given) {
    return {factor * given.plain, factor * given.scaled};
  }
};

/// How an answer stands in each norm.
struct Verdict {
  /// A residual below this share of |A||x| + |b| is rounding noise.
  static constexpr double roundingLevel = 1e-15;
  /// Refinement seldom takes a residual below this part of that level.
  static constexpr double attainableShare = 0.05;
  /// A residual far below that has only happened to round to zero, and proves no more than this.
  static constexpr double credibleShare = 1e-3;

  std::array<double, normCount> residuals{};  ///< relative to the load
  std::array<double, normCount> floors{};     ///< the rounding level, in the same terms

  bool meets(const Tolerances& tolerances) const { return meetsOrIsNoise(tolerances, 0); }

  /// Whether all that is above a tolerance is within `allowance` times the rounding level.
  bool meetsOrIsNoise(const Tolerances& tolerances, double allowance = 1) const {
    for (int norm = 0; norm < normCount; ++norm) {
      if (!(residuals[norm] <= std::max(tolerances.of(norm), allowance * floors[norm])))
        return false;
    }
    return true;
  }

  /// The tolerances, raised to what rounding lets an iteration reach from this answer.
  std::array<double, normCount> attainable(const Tolerances& tolerances) const {
    std::array<double, normCount> result{};
    for (int norm = 0; norm < normCount; ++norm)
      result[norm] = std::max(tolerances.of(norm), attainableShare * floors[norm]);
    return result;
  }

  /// The largest ratio of a residual to its limit; infinite for NaN.
  double excessOver(const std::array<double, normCount>& limits) const {
    double worst = 0;
    for (int norm = 0; norm < normCount; ++norm) {
      const double ratio = residuals[norm] / limits[norm];
      worst = ratio >= 0 ? std::max(worst, ratio) : HUGE_VAL;
    }
    return worst;
  }

  /// Report::scaledResidual. A norm that depends on the units is left out where it shows only
  /// noise.
  double scaledResidual(double allowance = 1) const {
    double worst = residuals[Balanced];
    for (const Norm norm : {Unscaled, ByRow}) {
      if (residuals[norm] > allowance * floors[norm]) worst = std::max(worst, residuals[norm]);
    }
    return worst;
  }

  double backwardError() const { return roundingLevel * residuals[Plain] / floors[Plain]; }
};

}  // namespace Argand::detail
