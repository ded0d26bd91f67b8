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

/// How a coarse level's waves are brought to the finest level's length.
struct Correction {
  /// The factors by which the eigenvalues of (stiffness, W2) near 1 are too high, from the
  /// aggregates and from the vertices of quadratic elements.
  double ofAggregates = 1;
  double ofVertices = 1;
  double gainOfLumping = 0;  ///< how much a lumped mass on those vertices adds to such a wave's
};

/// Compares the level's response to a smooth load with the finest level's.
Correction measureCorrection(const Hierarchy& hierarchy, int level, const Weights& w2) {
  const Timer timer("correct wavelength");
  const Weights shifted = hierarchy.stiffness() + w2;
  const MatrixFamily& coarse = hierarchy[level].family;
  const auto energy = [&](const Weights& weights, const ConstVector& x) {
    return dot(coarse.comm(), x, times(coarse, weights, x));
  };
  // Three steps of inverse iteration leave mostly eigenvalues near the shift.
  Vector shape;
  Vector response = randomVector(coarse.rows(), coarse.partition().first());
  double coarseCompliance = 0;
  for (int step = 0; step < 3; ++step) {
    shape = std::exchange(response, filled<double>("Argand::response", coarse.rows(), 0));
    coarseCompliance = respond(coarse, shifted, times(coarse, w2, shape), response, 40);
  }
  const double mass = energy(w2, response);
  const double massShare = mass / coarseCompliance;
  // Without mass, or with little else, there are no waves to correct.
  if (!(massShare > 0 && massShare < 0.99)) return {};
  Correction result;
  // The vertices' error grows in proportion to the eigenvalue, so it is measured at a mean one.
  // The bounds on that were tuned on studio.
  double meanEigenvalue = 1;
  if (hierarchy[1].isOnVertices) {
    const double stiffness = coarseCompliance - mass;
    const Vector force = makeVector(coarse.rows());
    combineAll({1, -1}, {shape, response}, 0, force);
    meanEigenvalue = std::clamp(energy(w2, force) / stiffness, 0.4, 4.0);
    result.gainOfLumping = std::max(0.0, energy(hierarchy.lumping(w2), response) / stiffness);
  }

  const auto stiffeningBeside = [&](double compliance) {
    constexpr double largest = 2;
    const double inverse = (coarseCompliance / compliance - massShare) / (1 - massShare);
    return inverse < 1 ? 1 / std::max(inverse, 1 / largest) : 1;
  };
  while (level-- > 0) {
    const Level& fine = hierarchy[level];
    shape = fine.prolongator->times(shape);
    response = fine.prolongator->times(response);
    const double all =
        stiffeningBeside(respond(fine.family, shifted, times(fine.family, w2, shape), response, 3));
    if (hierarchy[level + 1].isOnVertices) {
      result.ofVertices =
          1 + std::clamp((all / result.ofAggregates - 1) / meanEigenvalue, 0.0, 1.0);
    } else {
      result.ofAggregates = all;
    }
  }
  return result;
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
  const Correction found = measureCorrection(hierarchy, level, mass);
  // The estimate leans to waves longer than the resonant ones, which disperse a little more.
  const double lean = hierarchy[level].isOnVertices ? 1 : 1 + std::min(0.11, 0.055 * ratio);
  const double all = found.ofVertices * found.ofAggregates * lean;
  // Linear elements make waves too long with a consistent mass and too short with a lumped one,
  // both by the square of their size. A blend corrects each element by its own size (Marfurt,
  // Geophysics 49, 1984), which one factor cannot. Half is right on a line; less leaves the rest to
  // g.
  const double lumping =
      found.gainOfLumping > 0 ? std::min(0.35, (found.ofVertices - 1) / found.gainOfLumping) : 0;
  const double g = all / (1 + lumping * found.gainOfLumping);
  // One factor cannot correct every mode, and a coarse mode on the wrong side of resonance does
  // harm. Damping as wide as the remaining scatter bounds it. Its bound with vertices, like that of
  // the lumping, was tuned on studio.
  const double scatter =
      std::min(hierarchy[1].isOnVertices ? 0.015 : 0.03, 0.1 * (all - 1)) + 0.01 * ratio;
  const Weights stiffness = splitting.isGuided()
                                ? matrix + splitting.realSign * mass
                                : shareOf(hierarchy.stiffness(), matrix) * hierarchy.stiffness();
  return matrix + (1 / g - 1) * stiffness - splitting.realSign * lumping * hierarchy.lumping(mass) +
         scatter * splitting.imaginarySign * imaginaryUnit * mass;
}

}  // namespace Argand::detail
