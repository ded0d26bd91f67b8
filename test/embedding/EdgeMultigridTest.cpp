#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/multigrid/Multigrid.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Cavity.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

class EdgeMultigrid : public testing::Test {
 protected:
  static constexpr double omega = 5;  ///< above the first resonance

  /// The level to factor has at most a `ratio`th of the unknowns.
  static ParameterList multigrid(const Cavity& cavity, int ratio = 2) {
    return ParameterList().set("Method", "multigrid").set("Coarse Size", cavity.size() / ratio);
  }

  static System systemFor(const Cavity& cavity, double frequency = omega) {
    return System::fromModel(cavity.model(), frequency).withNearNullSpace(cavity.space());
  }

  /// Checks each of the answers to `loads` random loads against the cavity's own stencil.
  static Report solve(Solver& solver, const System& system, const Cavity& cavity,
                      double frequency = omega, int loads = 1) {
    const Dense b = randomComplex(cavity.size(), loads, 1);
    MultiVector x(system.getComplexMap(), loads);
    Report report = solver.solve(scatterComplex(b, x.getMap()), x);
    EXPECT_TRUE(report.converged);
    for (int load = 0; load < loads; ++load)
      EXPECT_LE(cavity.residual(frequency, b.select({load}), *x.getVector(load)), 1e-8);
    return report;
  }

  static int iterations(const System& system, const Cavity& cavity, int ratio = 2,
                        double frequency = omega) {
    Solver solver(system, multigrid(cavity, ratio));
    const Report report = solve(solver, system, cavity, frequency);
    EXPECT_THAT(solver.description(), testing::HasSubstr("edge elements' levels"));
    return report.iterations;
  }
  static int iterations(const Cavity& cavity, int ratio = 2, double frequency = omega) {
    return iterations(systemFor(cavity, frequency), cavity, ratio, frequency);
  }
};

TEST_F(EdgeMultigrid, TakesFewIterationsOnAFinerMeshWithMoreLevels) {
  const int coarse = iterations(Cavity(10));
  EXPECT_LE(coarse, 25);
  EXPECT_LE(iterations(Cavity(20), 20), 1.5 * coarse);
}

TEST_F(EdgeMultigrid, SolvesInAPlane) {
  const Cavity square(48, Layout::Uniform, world(), 2);
  EXPECT_LE(iterations(square), 20);
  EXPECT_LE(iterations(square, 10), 30);
}

TEST_F(EdgeMultigrid, SolvesFarBelowTheFirstResonance) {
  EXPECT_LE(iterations(Cavity(10), 2, 0.03), 20);
}

TEST_F(EdgeMultigrid, TakesAnyDistributionAndCommunicator) {
  for (const Layout layout : allLayouts) {
    EXPECT_LE(iterations(Cavity(10, layout)), 50) << layout;
  }
  const int colour = world()->getRank() % 2;
  EXPECT_LE(iterations(Cavity(8 + colour, Layout::Uniform, world()->split(colour, 0))), 30);
}

TEST_F(EdgeMultigrid, TakesAGradientAndCoordinatesInOtherDistributions) {
  const Cavity cavity(10);
  NearNullSpace space = Cavity(10, Layout::Scattered).space();
  space.coordinates = Cavity(10, Layout::EmptyRank).space().coordinates;
  EXPECT_LE(iterations(systemFor(cavity).withNearNullSpace(space), cavity), 30);
}

TEST_F(EdgeMultigrid, TakesANewFrequencyAndManyLoads) {
  const Cavity cavity(10);
  const System system = systemFor(cavity);
  Solver solver(system, multigrid(cavity));
  solve(solver, system, cavity);
  solver.setFrequency(2);
  EXPECT_LE(solve(solver, system, cavity, 2, 9).iterations, 15);
}

TEST_F(EdgeMultigrid, TakesNewValues) {
  const Cavity cavity(10);
  SecondOrderModel model = cavity.model();
  const auto mass = Teuchos::rcp(new CrsMatrix(*model.mass, Teuchos::Copy));
  model.mass = mass;
  const System system = System::fromModel(model, omega).withNearNullSpace(cavity.space());
  Solver solver(system, multigrid(cavity));
  solve(solver, system, cavity);
  rescale(*mass, 0.25);
  solver.compute();
  EXPECT_LE(solve(solver, system, cavity, omega / 2).iterations, 15);
}

TEST_F(EdgeMultigrid, IsASymmetricOperator) {
  const Cavity cavity(8);
  Multigrid cycle(systemFor(cavity));
  setUp(cycle, multigrid(cavity));
  const Dense loads = randomComplex(cavity.size(), 2, 1);
  const Dense responses = applyComplex(cycle, loads);
  Complex one = 0;
  Complex other = 0;
  for (int edge = 0; edge < cavity.size(); ++edge) {
    one += loads(edge, 0) * responses(edge, 1);
    other += loads(edge, 1) * responses(edge, 0);
  }
  EXPECT_LE(std::abs(one - other), 1e-8 * std::abs(one));
}

TEST_F(EdgeMultigrid, IsWhatAutoTakesIfTheFactorsDoNotFit) {
  const Cavity cavity(12);
  const System system = systemFor(cavity);
  Solver solver(system, ParameterList().set("Memory Limit", 2e-3));
  EXPECT_EQ(solve(solver, system, cavity).method, "multigrid");
}

TEST_F(EdgeMultigrid, WarnsThatItReadsNoMueLuSublist) {
  const Cavity cavity(8);
  const System system = systemFor(cavity);
  ParameterList parameters = multigrid(cavity);
  parameters.sublist("MueLu").set("max levels", 5);
  Solver solver(system, parameters);
  EXPECT_THAT(solve(solver, system, cavity).warnings, says("its own levels for edge elements"));
}

}  // namespace
}  // namespace Argand::test
