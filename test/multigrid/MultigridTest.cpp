#include <gtest/gtest.h>

#include "argand/multigrid/Multigrid.hpp"
#include "argand/solver/Solver.hpp"
#include "support/DenseFormulas.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

int cyclesFor(const Helmholtz& problem, ParameterList parameters) {
  const Report report = problem.solve(parameters.set("Method", "multigrid"));
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.method, "multigrid");
  return report.iterations;
}

TEST(DirectSolver, IsTheInverseOnEveryLayout) {
  const Splitting s = randomSplitting(23);
  const Dense b = randomComplex(23, 2, 1);
  for (const char* package : {"auto", "amesos2"}) {
    for (const Layout layout : allLayouts) {
      DirectSolver solver(s.system(layout));
      setUp(solver, ParameterList().set("Direct Solver", package));
      EXPECT_LE(relativeError(applyComplex(solver, b), inverse(s.matrix()) * b), 1e-12)
          << package << ' ' << layout;
    }
  }
}

TEST(DirectSolver, IsRefinedFromSinglePrecision) {
  const Report report = Helmholtz(30, 300, 1)
                            .solve(ParameterList()
                                       .set("Method", "direct")
                                       .set("Precision", "single")
                                       .set("Tolerance", 1e-12));
  EXPECT_TRUE(report.converged);
  EXPECT_GE(report.iterations, 2);
  EXPECT_LE(report.iterations, 5);
}

TEST(Multigrid, IsComplexSymmetricAndComplexLinear) {
  const Splitting s = randomSplitting(60);
  for (const Layout layout : allLayouts) {
    Multigrid cycle(s.system(layout));
    setUp(cycle, ParameterList().set("Coarse Size", 8));
    const Dense matrix = applyComplex(cycle, Dense::identity(60));
    EXPECT_LE(relativeError(matrix, dense::transpose(matrix)), 1e-12) << layout;
    const Dense z = randomComplex(60, 1, 3);
    EXPECT_LE(relativeError(applyComplex(cycle, z), matrix * z), 1e-12) << layout;
    EXPECT_GE(relativeError(matrix, inverse(s.matrix())), 1e-4) << "no level was coarsened";
  }
}

TEST(Multigrid, IsTheSameWhetherOrNotATermIsAMultipleOfAnother) {
  Splitting s = randomSplitting(60);
  const auto matrixOfCycle = [&] {
    Multigrid cycle(s.system());
    setUp(cycle, ParameterList().set("Coarse Size", 8));
    return applyComplex(cycle, Dense::identity(60));
  };
  s.t = 0.1 * s.w2;
  const Dense merged = matrixOfCycle();
  s.t(0, 0) *= 1 + 1e-8;
  EXPECT_LE(relativeError(merged, matrixOfCycle()), 1e-6);
}

TEST(Multigrid, NeedsFewCyclesOnAnyGrid) {
  for (const int grid : {40, 160}) {
    EXPECT_LE(cyclesFor(Helmholtz(grid, 100, 10), {}), 20) << grid;
  }
}

TEST(Multigrid, ConvergesAlikeInBothPrecisionsAndUnderGmres) {
  const Helmholtz problem(96, 300, 10);
  const int single = cyclesFor(problem, ParameterList().set("Precision", "single"));
  EXPECT_LE(single, 35);
  EXPECT_NEAR(cyclesFor(problem, ParameterList().set("Precision", "double")), single, 5);
  EXPECT_LE(cyclesFor(problem, ParameterList().set("Outer Iteration", "gmres")), single + 1);
}

TEST(Multigrid, ConvergesWhetherOrNotCoarseLevelsChangeRanks) {
  const Helmholtz problem(96, 100, 10);
  for (const int rows : {1, 100000}) {
    EXPECT_LE(cyclesFor(problem,
                        ParameterList().set("Coarse Size", 300).set("Coarse Rows Per Rank", rows)),
              22)
        << rows;
  }
}

TEST(Multigrid, NeedsFewMoreCyclesWithAnInnerIterationInPlaceOfFactors) {
  const Helmholtz problem(96, 1500, 30);
  ParameterList parameters = ParameterList().set("Method", "multigrid").set("Coarse Size", 3000);
  const int factored = problem.solve(parameters).iterations;
  const Report report = problem.solve(parameters.set("Coarse Solver", "iterative"));
  EXPECT_TRUE(report.converged);
  EXPECT_LE(report.iterations, 1.5 * factored);
  EXPECT_THAT(report.notes, says("an inner iteration on the last"));
  EXPECT_THAT(problem.solve(parameters.set("Method", "direct")).notes, says("has no effect"));
  EXPECT_THAT([&] { problem.solve(parameters.set("Outer Iteration", "cocg")); },
              refuses<ParameterError>("linear"));
}

TEST(Multigrid, StaysLinearAsAnOperatorWhenNoFactorsFit) {
  Multigrid cycle(Helmholtz(40, 300, 10).system());
  setUp(cycle, ParameterList().set("Memory Limit", 0.001));
  const Dense one = randomComplex(1600, 1, 1);
  const Dense other = randomComplex(1600, 1, 2);
  EXPECT_LE(relativeError(applyComplex(cycle, one + other),
                          applyComplex(cycle, one) + applyComplex(cycle, other)),
            1e-10);
}

TEST(Multigrid, TakesTheProlongatorsThatMueLuBuildsFromItsSublist) {
  const Helmholtz problem(64, 100, 10);
  ParameterList parameters = ParameterList().set("Coarse Size", 200);
  parameters.sublist("MueLu").set("multigrid algorithm", "sa");
  const int smoothed = cyclesFor(problem, parameters);
  EXPECT_LE(smoothed, 22);
  parameters.sublist("MueLu").set("multigrid algorithm", "unsmoothed");
  EXPECT_GT(cyclesFor(problem, parameters), smoothed);
  parameters.sublist("MueLu").set("no such setting", 1);
  EXPECT_THAT([&] { cyclesFor(problem, parameters); }, refuses<ParameterError>("no such setting"));
}

}  // namespace
}  // namespace Argand::test
