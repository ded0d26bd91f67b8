#include "argand/sweep/detail/RealFactors.hpp"

namespace Argand::detail {
namespace {

/// With a real load, every residual is a complex multiple of one real vector. This turns `z` so
/// that its real part is as long as it can be, and drops an imaginary part that is then little more
/// than rounding. It would fill the basis with noise.
void turnToReal(MPI_Comm comm, const Vector& z) {
  constexpr double faint = 0.01;
  combine(1 / norm(comm, z), z, 0, z);
  const Vector real = partOf(z, 0);
  const Vector imaginary = partOf(z, 1);
  const Complex square(dot(comm, real, real) - dot(comm, imaginary, imaginary),
                       2 * dot(comm, real, imaginary));
  combine(std::polar(1.0, -std::arg(square) / 2), z, 0, z);
  if (norm(comm, partOf(z, 1)) > faint) return;
  forEach(
      "Argand::dropImaginaryPart", z.size() / 2, KOKKOS_LAMBDA(Offset row) { z(2 * row + 1) = 0; });
}

}  // namespace

bool RealFactors::suit(const Problem& problem, const FrequencyModel& model) {
  return model.matrices().size() == 2 && model.furtherTerms().empty() && !problem.keptColumns &&
         !problem.isSaddlePoint();
}

RealFactors::RealFactors(const Problem& problem, DirectPackage package) : problem_(problem) {
  FactorOptions options{Precision::Double, package, problem.nodeSize()};
  options.isIndefinite = true;
  factors_ = DirectSolve::analyse<1>(problem.family, options);
}

void RealFactors::factor(const Weights& matrix) {
  factors_->factor(problem_.family,
                   matrix[0].real() * Weights::unit(0) + matrix[1].real() * Weights::unit(1));
}

Vector RealFactors::invert(const ConstVector& residual) const {
  const Vector users = makeVector(residual.size());
  const Vector own = makeVector(residual.size());
  const Vector solution = makeVector(residual.size());
  scaleRows(problem_.scales.balance, residual, users);
  turnToReal(problem_.family.comm(), users);
  unscaleRows(problem_.scales.balance, users, users);
  problem_.residualToFamily(users, own);
  // The two parts of a complex column are two real columns, row by row.
  factors_->apply({own, 2}, {solution, 2});
  problem_.solutionToUser(solution, users);
  return users;
}

}  // namespace Argand::detail
