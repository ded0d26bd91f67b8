#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/Lattice.hpp"
#include "argand/linalg/detail/Columns.hpp"

namespace Argand::Gallery {
namespace {

using detail::Lattice;
using detail::Offset;

void checkCoefficient(const char* name, double value) {
  if (std::isfinite(value) && value >= 0) return;
  throw InputError(detail::text(name, " is ", value, ", but must be finite and not negative"));
}

RCP<MultiVector> makeVector(const System& system) {
  const bool zeroOut = false;
  return Teuchos::rcp(new MultiVector(system.getComplexMap(), 1, zeroOut));
}

/// Makes 1 + i the solution, for A = ofLaplacian L + ofIdentity I.
void setConstantSolution(Problem& problem, const Lattice& lattice, Complex ofLaplacian,
                         Complex ofIdentity) {
  const auto solution = makeVector(problem.system);
  solution->putScalar(1);
  problem.solution = solution;

  // A row of L sums to the number of its neighbours on the boundary.
  const Kokkos::complex<double> perBoundaryPoint = Complex(1, 1) * ofLaplacian;
  const Kokkos::complex<double> everywhere = Complex(1, 1) * ofIdentity;
  const auto rows = lattice.rows();
  const auto rightHandSide = makeVector(problem.system);
  const auto b = detail::writeColumn(*rightHandSide);
  detail::forEach(
      "Argand::Gallery::constantSolution", b.size() / 2, KOKKOS_LAMBDA(Offset k) {
        const double boundaryPoints = 2 * rows.dimension - rows.neighbourCount(k);
        const auto value = boundaryPoints * perBoundaryPoint + everywhere;
        b(2 * k) = value.real();
        b(2 * k + 1) = value.imag();
      });
  problem.rightHandSide = rightHandSide;
}

Problem helmholtzMatrices(const Lattice& lattice, double sigma1, double sigma2) {
  checkCoefficient("sigma1", sigma1);
  checkCoefficient("sigma2", sigma2);
  const double h = lattice.meshSize();
  const auto shifts = lattice.identities({sigma1 * h * h, sigma2 * h * h});
  const Splitting parts{lattice.laplacian(1), shifts[0], shifts[1]};
  return {System::fromSplitting(parts.w1, parts.w2, parts.t), std::nullopt, parts, {}, {}, {}};
}

}  // namespace

Problem damped(const Grid& grid, double omega, const RCP<const Comm>& comm) {
  checkCoefficient("omega", omega);
  const Lattice lattice(grid, comm);
  const double scale = std::pow(grid.points + 1.0, 2);
  SecondOrderModel model;
  model.stiffness = lattice.laplacian(scale);
  model.mass = lattice.identities({1}).front();
  model.massLossFactor = 5;
  model.rayleighStiffness = 0.02;
  Problem problem{System::fromModel(model, omega), model, std::nullopt, {}, {}, {}};
  setConstantSolution(problem, lattice, scale * Complex(1, omega * model.rayleighStiffness),
                      omega * omega * Complex(-1, model.massLossFactor));
  return problem;
}

Problem helmholtz(const Grid& grid, double sigma1, double sigma2, const RCP<const Comm>& comm) {
  const Lattice lattice(grid, comm);
  const double h = lattice.meshSize();
  Problem problem = helmholtzMatrices(lattice, sigma1, sigma2);
  setConstantSolution(problem, lattice, 1, Complex(-sigma1, sigma2) * h * h);
  return problem;
}

Problem helmholtzSource(const Grid& grid, double sigma1, double sigma2,
                        const RCP<const Comm>& comm) {
  const Lattice lattice(grid, comm);
  const double h = lattice.meshSize();
  Problem problem = helmholtzMatrices(lattice, sigma1, sigma2);
  const auto rows = lattice.rows();
  const auto rightHandSide = makeVector(problem.system);
  const auto b = detail::writeColumn(*rightHandSide);
  detail::forEach(
      "Argand::Gallery::source", b.size() / 2, KOKKOS_LAMBDA(Offset k) {
        const Offset node = rows.share.globalAt(rows.share.placeOf(k));
        const Offset column = node % rows.points;
        const Offset line = node / rows.points % rows.points;
        const auto value =
            h * h * Kokkos::exp(Kokkos::complex<double>(h * (column + 1), h * (line + 1)));
        b(2 * k) = value.real();
        b(2 * k + 1) = value.imag();
      });
  problem.rightHandSide = rightHandSide;
  return problem;
}

}  // namespace Argand::Gallery
