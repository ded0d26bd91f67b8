// What the default chooses, and what it does when that fails.
#include <gtest/gtest.h>

#include "argand/core/Error.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"

namespace Argand::test {
namespace {

TEST(Auto, SolvesASmallSystemDirectly) {
  const Report report = Helmholtz(20, 100, 10).solve({});
  EXPECT_EQ(report.method, "direct");
  EXPECT_EQ(report.iterations, 1);
  EXPECT_THAT(report.notes, says("small enough"));
}

TEST(Auto, SolvesALargeSystemByMultigrid) {
  const Report report = Helmholtz(300, 100, 10).solve({});
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.method, "multigrid");
  EXPECT_LE(report.iterations, 25);
  EXPECT_THAT(report.notes, says("because"));
}

TEST(Auto, BuildsNoHierarchyUnderStrongDamping) {
  const Report report = Helmholtz(300, 5000, 40000).solve({});
  EXPECT_TRUE(report.converged);
  EXPECT_LE(report.iterations, 30);
  EXPECT_THAT(report.notes, says("smoothing alone"));
}

TEST(Auto, GoesDirectWhenNoCoarseLevelCarriesTheWaves) {
  const Report report = Helmholtz(200, 30000, 10).solve({});
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.method, "direct");
}

TEST(Auto, KeepsItsProgressWhenItMovesToAFinerLevel) {
  const Report report =
      Helmholtz(128, 3000, 1)
          .solve(ParameterList().set("Coarse Size", 30).set("Maximum Iterations", 150));
  EXPECT_TRUE(report.converged);
  EXPECT_THAT(report.notes, says("stalled"));
  EXPECT_EQ(report.columns.at(0).residualHistory.size(), report.iterations + 1U);
}

TEST(Auto, ChoosesNoFactorsBeyondTheMemoryLimit) {
  const Helmholtz problem(100, 2000, 200);
  const int unlimited = problem.solve({}).iterations;
  ParameterList parameters = ParameterList().set("Memory Limit", 0.001);
  const Report iterated = problem.solve(parameters);
  EXPECT_TRUE(iterated.converged);
  EXPECT_THAT(iterated.notes, says("an inner iteration"));
  const Report factored = problem.solve(parameters.set("Coarse Solver", "direct"));
  EXPECT_GT(factored.iterations, std::max(unlimited, iterated.iterations));
  EXPECT_TRUE(factored.converged);
  EXPECT_THAT(factored.notes, says("memory"));
}

TEST(Auto, CountsTheLoadsThatItIsToldOf) {
  const Helmholtz problem(300, 100, 10);
  const auto chosenFor = [&](int loads) {
    Solver solver(problem.system());
    solver.expectLoads(loads);
    solver.compute();
    return solver.description();
  };
  EXPECT_THAT(chosenFor(1), testing::HasSubstr("V-cycle"));
  EXPECT_THAT(chosenFor(10000), testing::Not(testing::HasSubstr("V-cycle")));
  EXPECT_THROW(chosenFor(0), InputError);
}

TEST(Auto, SaysSoonThatRoundingForbidsTheTolerance) {
  for (const char* method : {"auto", "multigrid", "I"}) {
    const Report report =
        Helmholtz(40, 100, 10).solve(ParameterList().set("Method", method).set("Tolerance", 1e-19));
    EXPECT_FALSE(report.converged) << method;
    EXPECT_LE(report.relativeResidual, 1e-13) << method;
    EXPECT_LE(report.backwardError, 1e-15) << method;
    EXPECT_LE(report.iterations, 150) << method;
    EXPECT_THAT(report.notes, says("Rounding allows no more")) << method;
  }
}

}  // namespace
}  // namespace Argand::test
