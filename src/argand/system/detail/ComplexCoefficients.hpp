#pragma once
// In a perfectly matched layer each axis has its own complex coefficient. The real part of such a
// matrix is indefinite even without the mass, and says nothing of which couplings are strong.

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// Whether the couplings of a fair share of the rows have no common phase, or one that has turned
/// their real part away. Collective.
bool hasComplexCoefficients(const MatrixFamily& family, const Weights& matrix);

/// Real and semidefinite stand-ins for the stiffness and the mass of a scalar problem.
struct RealGuide {
  /// The real part where that is a stiffness, and elsewhere the Laplacian of the couplings' moduli.
  MatrixFamily::Term stiffness;
  /// Lumped, from the row sums. Where they are complex or feel a support, it has its typical ratio
  /// to the stiffness.
  MatrixFamily::Term mass;
};

/// `matrix` has a mostly positive diagonal, and `constant` is a uniform field. Collective.
RealGuide findRealGuide(const MatrixFamily& family, const Weights& matrix,
                        const Array<const double>& constant);

}  // namespace Argand::detail
