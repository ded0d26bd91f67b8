#pragma once
// Cheap estimates of eigenvalues.

#include <complex>
#include <vector>

#include "argand/linalg/detail/PlainProduct.hpp"

namespace Argand::detail {

/// The Ritz values of a real operator after at most `steps` Arnoldi steps from `start`: the
/// eigenvalues of V^T A V, for an orthonormal basis V of the Krylov space (Arnoldi, Quarterly of
/// Applied Mathematics 9, 1951).
std::vector<std::complex<double>> ritzValues(MPI_Comm comm, const LinearMap& op,
                                             const ConstVector& start, int steps);

struct LanczosEstimate {
  double largest;
  /// The least share of the start's squared norm that any polynomial of the steps' degree leaves,
  /// if it is 1 at zero. It is 0 if the steps ended early.
  double nearZero = 0;
};

/// An upper estimate of the largest eigenvalue of a symmetric positive semidefinite operator, and
/// no more than `knownBound`. It takes a few Lanczos steps from `start`, which it overwrites:
///
///     beta_k v_(k+1) = A v_k - alpha_k v_k - beta_(k-1) v_(k-1),   alpha_k = v_k^T A v_k
///
/// (Lanczos, Journal of Research of the National Bureau of Standards 45, 1950). The estimate is 1.1
/// times the largest eigenvalue of the tridiagonal matrix of the alphas and betas.
LanczosEstimate estimateByLanczos(MPI_Comm comm, const LinearMap& op, const Vector& start,
                                  double knownBound);

struct Descent {
  int maxSteps;
  double relativeChange;  ///< a step that gains less ends it
  double enough = 0;      ///< so does a quotient this low
};

/// Lowers x^T A x / x^T B x by LOBPCG, and returns it with `x` improved. A and B are symmetric and
/// positive semidefinite, and `precondition` approximates the inverse of A. Each step minimizes the
/// quotient q over the span of x, precondition(A x - q B x) and the previous step (Knyazev, SIAM
/// Journal on Scientific Computing 23, 2001).
double lowestEigenvalue(MPI_Comm comm, const LinearMap& a, const LinearMap& b,
                        const LinearMap& precondition, const Vector& x, const Descent& descent);

}  // namespace Argand::detail
