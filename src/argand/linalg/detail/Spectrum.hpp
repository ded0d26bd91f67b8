#pragma once
// Cheap estimates of eigenvalues.

#include <complex>
#include <vector>

#include "argand/linalg/detail/PlainProduct.hpp"

namespace Argand::detail {

/// The Ritz values of a real operator after at most `steps` Arnoldi steps from `start`.
std::vector<std::complex<double>> ritzValues(MPI_Comm comm, const LinearMap& op,
                                             const ConstVector& start, int steps);

/// An upper estimate of the largest eigenvalue of a symmetric positive semidefinite operator, and
/// no more than `knownBound`. It takes a few Lanczos steps from `start`, which it overwrites.
double boundByLanczos(MPI_Comm comm, const LinearMap& op, const Vector& start, double knownBound);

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
