#pragma once

#include <complex>
#include <optional>
#include <vector>

namespace Argand::detail {

/// The parameters of Chebyshev semi-iteration: foci at centre +- sqrt(focusSquared), which lie
/// across the real axis if that is negative. The default is PRESB's interval [1/2, 1].
/// The theory is Manteuffel's (Numerische Mathematik 28, 1977).
struct Ellipse {
  double centre = 0.75;
  double focusSquared = 0.0625;
  double rate = 0.172;  ///< the largest convergenceFactor on the spectrum

  /// What a step does, in the long run, to the error in an eigenvector: r(centre - eigenvalue) /
  /// r(centre), where r(z) is the larger of |z +- sqrt(z^2 - focusSquared)|.
  double convergenceFactor(std::complex<double> eigenvalue) const;
};

/// The ellipse that converges fastest on estimates of the eigenvalues and a margin around them;
/// nothing if none converges.
std::optional<Ellipse> fitEllipse(const std::vector<std::complex<double>>& estimates);

}  // namespace Argand::detail
