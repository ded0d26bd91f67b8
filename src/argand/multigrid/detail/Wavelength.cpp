#include "argand/multigrid/detail/Wavelength.hpp"

#include <cmath>
#include <utility>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/krylov/detail/JacobiCg.hpp"
#include "argand/linalg/detail/PlainProduct.hpp"

namespace Argand::detail {
namespace {

/// Improves `x` by conjugate gradients with Jacobi's preconditioner, and scales it to the least
/// error. Returns load^T x, which bounds the compliance from below with an error of second order.
double respond(const MatrixFamily& family, const Weights& weights, const ConstVector& load,
               const Vector& x, int steps) {
  MPI_Comm comm = family.comm();
  const Vector r = jacobiCg(family, weights, load, x, {steps, 1e-4});
  const double work = dot(comm, load, x);
  const double scale = work / (work - dot(comm, r, x));
  combine(scale, x, 0, x);
  return scale * work;
}

/// The factor g >= 1 by which `level` makes the eigenvalues of (stiffness, `w2`) near 1 too high,
/// and so the waves too long. Dividing its stiffness by g corrects that.
///
/// It compares the level's response to a smooth load with the finest level's.
double stiffening(const Hierarchy& hierarchy, int level, const Weights& w2) {
  if (level == 0) return 1;
  const Timer timer("correct wavelength");
  const Weights shifted = hierarchy.stiffness() + w2;
  const MatrixFamily& coarse = hierarchy[level].family;
  // Three steps of inverse iteration leave mostly eigenvalues near the shift.
  Vector shape;
  Vector response = randomVector(coarse.rows(), coarse.partition().first());
  double coarseCompliance = 0;
  for (int step = 0; step < 3; ++step) {
    shape = std::exchange(response, filled<double>("Argand::response", coarse.rows(), 0));
    coarseCompliance = respond(coarse, shifted, times(coarse, w2, shape), response, 40);
  }
  const double massShare =
      dot(coarse.comm(), response, times(coarse, w2, response)) / coarseCompliance;
  // Without mass, or with little else, there are no waves to correct.
  if (!(massShare > 0 && massShare < 0.99)) return 1;

  double compliance = 0;
  while (level-- > 0) {
    const Level& fine = hierarchy[level];
    shape = fine.prolongator->times(shape);
    response = fine.prolongator->times(response);
    compliance = respond(fine.family, shifted, times(fine.family, w2, shape), response, 3);
  }
  constexpr double largest = 2;
  const double inverse = (coarseCompliance / compliance - massShare) / (1 - massShare);
  return inverse < 1 ? 1 / std::max(inverse, 1 / largest) : 1;
}

}  // namespace

double massRatio(const Level& level, const Weights& mass) {
  const RowSums masses = rowSums(level.family, mass);
  const RowSums stiffness = level.sums;
  const Index rows = level.family.rows();
  const double sum = sumOver(
      "Argand::massRatio", rows, KOKKOS_LAMBDA(Offset row, double& partial) {
        if (stiffness.isDecoupled(row)) return;
        const double ratio = masses.absolute(row) / stiffness.diagonal(row);
        partial += ratio < 10 ? ratio : 10;
      });
  return sumAll(level.family.comm(), sum) / static_cast<double>(level.family.partition().total());
}

double leastDamping(const Level& level, const Weights& mass, const Weights& damping) {
  if (damping == Weights{}) return 0;
  const Index rows = level.family.rows();
  const Vector ones = filled<double>("Argand::ones", rows, 1);
  const Vector w = times(level.family, mass, ones);
  const Vector t = times(level.family, damping, ones);
  const RowSums stiffness = level.sums;
  const double worst = maxOver(
      "Argand::leastDamping", rows, KOKKOS_LAMBDA(Offset row) {
        if (stiffness.isDecoupled(row)) return 0.0;
        return t(row) > 0 ? stiffness.diagonal(row) / t(row) * (1 + fabs(w(row)) / t(row)) : 1e300;
      });
  return 1 / fmax(1, maxAll(level.family.comm(), worst));
}

Weights coarsestMatrix(const Hierarchy& hierarchy, int level, const Splitting& splitting) {
  const Weights matrix = splitting.matrix();
  if (level == 0) return matrix;
  const Weights& mass = splitting.mass();
  const double ratio = massRatio(hierarchy[level], mass);
  // The estimate leans to waves longer than the resonant ones, which disperse a little more.
  const double g0 = stiffening(hierarchy, level, mass);
  double g = g0 * (1 + std::min(0.11, 0.055 * ratio));
  if (getenv("G")) g = atof(getenv("G"));
  // One factor cannot correct every mode, and a coarse mode on the wrong side of resonance does
  // harm. Damping as wide as the remaining scatter bounds it.
  double scatter = std::min(0.03, 0.1 * (g - 1)) + 0.01 * ratio;
  if (getenv("SC")) scatter = atof(getenv("SC"));
  if (getenv("DBG")) printf("ratio %g g0 %g g %g scatter %g\n", ratio, g0, g, scatter);
  const Weights stiffness = splitting.isGuided()
                                ? matrix + splitting.realSign * mass
                                : shareOf(hierarchy.stiffness(), matrix) * hierarchy.stiffness();
  return matrix + (1 / g - 1) * stiffness +
         scatter * splitting.imaginarySign * imaginaryUnit * mass;
}

}  // namespace Argand::detail
