#include "argand/krylov/detail/Ellipse.hpp"

#include <algorithm>
#include <cmath>

namespace Argand::detail {

double Ellipse::convergenceFactor(std::complex<double> eigenvalue) const {
  const auto radius = [&](std::complex<double> z) {
    const auto root = std::sqrt(z * z - focusSquared);
    return std::max(std::abs(z + root), std::abs(z - root));
  };
  return radius(centre - eigenvalue) / radius(centre);
}

std::optional<Ellipse> fitEllipse(const std::vector<std::complex<double>>& estimates) {
  // A few Arnoldi steps find the edge of a spectrum from the inside.
  std::vector<std::complex<double>> points;
  double largest = 0;
  for (const auto estimate : estimates) {
    points.emplace_back(0.95 * estimate.real(), 1.1 * estimate.imag());
    points.emplace_back(1.05 * estimate.real(), 1.1 * estimate.imag());
    largest = std::max(largest, std::abs(estimate));
  }
  std::optional<Ellipse> best;
  double bestFactor = 1;
  constexpr int samples = 30;
  for (int i = 0; i <= samples && largest > 0; ++i) {
    const double centre = largest * (0.5 + 0.75 * i / samples);
    for (int j = -samples; j < samples; ++j) {
      const double focus = centre * std::sin(M_PI / 2 * j / samples);
      const Ellipse candidate{centre, focus * std::abs(focus)};
      double factor = 0;
      for (const auto point : points) factor = std::max(factor, candidate.convergenceFactor(point));
      if (factor >= bestFactor) continue;
      bestFactor = factor;
      best = {candidate.centre, candidate.focusSquared, factor};
    }
  }
  return best;
}

}  // namespace Argand::detail
