#pragma once
// Cheap estimates of eigenvalues.

#include <complex>
#include <functional>
#include <vector>

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/linalg/detail/Vectors.hpp"

namespace Argand::detail {

using LinearMap = std::function<void(const ConstVector& x, const Vector& y)>;

/// The product of a real sum of terms with real vectors.
LinearMap realProduct(const MatrixFamily& family, const Weights& weights);

/// The Ritz values of a real operator after at most `steps` Arnoldi steps from `start`.
std::vector<std::complex<double>> ritzValues(MPI_Comm comm, const LinearMap& op,
                                             const ConstVector& start, int steps);

struct Descent {
  int maxSteps;
  double relativeChange;  ///< a step that gains less ends it
  double enough = 0;      ///< so does a quotient this low
};

/// Lowers x^T A x / x^T B x by LOBPCG, and returns it with `x` improved. A and B are symmetric and
/// positive semidefinite, and `precondition` approximates the inverse of A.
double lowestEigenvalue(MPI_Comm comm, const LinearMap& a, const LinearMap& b,
                        const LinearMap& precondition, const Vector& x, const Descent& descent);

}  // namespace Argand::detail
