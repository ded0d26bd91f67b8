#include <limits>
#include <sstream>

#include <Teuchos_TimeMonitor.hpp>
#include <gtest/gtest.h>

#include "argand/core/Parameters.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

class Solving : public testing::TestWithParam<const char*> {
 protected:
  static constexpr int size = 24;

  Report solve() {
    Solver solver(system, parameters);
    return solver.solve(scatterComplex(b, map), x);
  }

  Splitting s = randomSplitting(size);
  System system = s.system();
  RCP<const Map> map = system.getComplexMap();
  ParameterList parameters = ParameterList().set("Method", "I").set("Outer Iteration", GetParam());
  Dense b = randomComplex(size, 1, 1);
  MultiVector x{map, 1};
};

TEST_P(Solving, ReportsTheTrueResidualAndWhatRan) {
  const Report report = solve();
  EXPECT_TRUE(report.converged);
  EXPECT_NEAR(report.relativeResidual, s.residual(b, x), 1e-14);
  EXPECT_EQ(report.method, "I");
  EXPECT_EQ(report.unknowns, size);
  EXPECT_EQ(report.ranks, world()->getSize());
  EXPECT_GT(report.setupSeconds, 0);
  EXPECT_GT(report.solveSeconds, 0);
  EXPECT_GT(report.peakMemoryBytes, 1e6);
  EXPECT_GE(report.innerIterations.w1, 1);
  EXPECT_GE(report.innerIterations.w2, 1);
  EXPECT_EQ(report.parameters.get<double>("Tolerance"), 1e-8);

  const auto& history = report.columns.at(0).residualHistory;
  ASSERT_EQ(history.size(), report.iterations + 1U);
  EXPECT_NEAR(history.front(), 1, 1e-14);
  EXPECT_NEAR(history.back(), report.relativeResidual, 1e-11);
}

TEST_P(Solving, SolvesEachColumnToItsOwnScale) {
  b = randomComplex(size, 3, 1);
  for (int row = 0; row < size; ++row) {
    b(row, 0) *= 1e12;
    b(row, 2) *= 1e-12;
  }
  x = MultiVector(map, 3);
  const Report report = solve();
  EXPECT_TRUE(report.converged);
  EXPECT_LE(s.residual(b, x), 1e-8);
  EXPECT_NEAR(report.relativeResidual, s.residual(b, x), 1e-14);
  ASSERT_EQ(report.columns.size(), 3U);
  int most = 0;
  for (const auto& column : report.columns) most = std::max(most, column.iterations);
  EXPECT_EQ(report.iterations, most);
}

TEST_P(Solving, TakesColumnsThatAreNotAdjacent) {
  b = randomComplex(size, 3, 1);
  x = MultiVector(map, 3);
  const auto outer = Teuchos::tuple<std::size_t>(2, 0);
  const auto view = x.subViewNonConst(outer());
  EXPECT_TRUE(
      Solver(system, parameters).solve(*scatterComplex(b, map).subView(outer()), *view).converged);
  EXPECT_LE(s.residual(b.select({2, 0}), *view), 1e-8);
  EXPECT_EQ(norm(gather(x).select({1})), 0);
}

TEST_P(Solving, StartsFromTheGuessAndMeasuresAgainstB) {
  const int cold = solve().iterations;
  const Dense solution = inverse(s.matrix()) * b;

  x = scatterComplex(solution, map);
  EXPECT_EQ(solve().iterations, 0);

  x = scatterComplex((1 + 1e-6) * solution, map);
  EXPECT_LT(solve().iterations, cold);
  EXPECT_LE(s.residual(b, x), 1e-8);

  x = scatterComplex(1e4 * randomComplex(size, 1, 2), map);
  EXPECT_TRUE(solve().converged);
  EXPECT_LE(s.residual(b, x), 1e-8);
}

TEST_P(Solving, GivesZeroForAZeroRightHandSide) {
  x = scatterComplex(b, map);
  b = Dense(size, 1);
  const Report report = solve();
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.iterations, 0);
  EXPECT_EQ(report.relativeResidual, 0);
  EXPECT_EQ(norm(gather(x)), 0);
}

TEST_P(Solving, KeepsItsProgressWhenIterationsRunOut) {
  parameters.set("Maximum Iterations", 3);
  const Report report = solve();
  EXPECT_FALSE(report.converged);
  EXPECT_EQ(report.iterations, 3);
  EXPECT_NEAR(report.relativeResidual, s.residual(b, x), 1e-14);
  EXPECT_LT(report.relativeResidual, 1);
  EXPECT_FALSE(report.notes.empty());
}

TEST_P(Solving, DoesNotClaimAToleranceBelowRounding) {
  parameters.set("Tolerance", 1e-20).set("Maximum Iterations", 600);
  EXPECT_FALSE(solve().converged);
  EXPECT_LT(s.residual(b, x), 1e-10);
}

TEST_P(Solving, CountsIterationsAcrossRestarts) {
  const int unrestarted = solve().iterations;
  x.putScalar(0);
  parameters.set("Restart", 3);
  const Report report = solve();
  EXPECT_LE(s.residual(b, x), 1e-8);
  EXPECT_GE(report.iterations, unrestarted);
  EXPECT_EQ(report.columns.at(0).residualHistory.size(), report.iterations + 1U);
}

TEST_P(Solving, CallsBackAfterEachIteration) {
  Solver solver(system, parameters);
  std::vector<Progress> calls;
  solver.setProgressCallback([&](const Progress& progress) { calls.push_back(progress); });
  x = MultiVector(map, 2);
  const Report report = solver.solve(scatterComplex(randomComplex(size, 2, 1), map), x);
  ASSERT_EQ(calls.size(), report.columns.at(0).iterations + report.columns.at(1).iterations + 0U);
  EXPECT_EQ(calls.front().iteration, 1);
  for (const Progress& call : calls) {
    EXPECT_EQ(call.relativeResidual,
              report.columns.at(call.column).residualHistory.at(call.iteration));
  }
}

TEST_P(Solving, PrintsNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  solve();
  parameters.set("Innermost", "direct").set("Tolerance", 1e-20).set("Maximum Iterations", 60);
  solve();
  const std::string errors = testing::internal::GetCapturedStderr();
  EXPECT_EQ(testing::internal::GetCapturedStdout() + errors, "");
}

INSTANTIATE_TEST_SUITE_P(, Solving, testing::Values("gmres", "real gmres", "stationary"),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::replace(name.begin(), name.end(), ' ', '_');
                           return name;
                         });

class OneSolver : public testing::Test {
 protected:
  Splitting s = randomSplitting(12);
  System system = s.system();
  Dense b = randomComplex(12, 1, 1);
  MultiVector rhs = scatterComplex(b, system.getComplexMap());
  MultiVector x{system.getComplexMap(), 1};
};

TEST_F(OneSolver, ResolvesAutoAndEveryParameter) {
  const Report report = Solver(system).solve(rhs, x);
  EXPECT_LE(s.residual(b, x), 1e-8);
  EXPECT_THAT(report.method, testing::Not(testing::AnyOf("auto", "")));
  const ParameterList valid = getValidParameters();
  for (const auto& entry : valid) {
    if (!entry.second.isList()) {
      EXPECT_TRUE(report.parameters.isParameter(entry.first)) << entry.first;
    }
  }
}

TEST_F(OneSolver, RepeatsASolveFromItsReportedParameters) {
  const Report first = Solver(system, ParameterList().set("Method", "III")).solve(rhs, x);
  EXPECT_GT(first.parameters.get<double>("Alpha"), 1);
  x.putScalar(0);
  EXPECT_EQ(Solver(system, first.parameters).solve(rhs, x).iterations, first.iterations);
}

TEST_F(OneSolver, SharesOneSetUpAmongSolvesAndSurvivesAMove) {
  Solver solver(system);
  const Report first = solver.solve(rhs, x);
  Solver moved = std::move(solver);
  b = randomComplex(12, 1, 2);
  EXPECT_EQ(moved.solve(scatterComplex(b, x.getMap()), x).setupSeconds, first.setupSeconds);
  EXPECT_LE(s.residual(b, x), 1e-8);
}

TEST_F(OneSolver, SeesNewValuesAfterCompute) {
  const auto map = system.getMap();
  const auto w1 = distribute(s.w1, map);
  const auto w2 = distribute(s.w2, map);
  Solver solver(System::fromSplitting(w1, w2, distribute(s.t, map)));
  solver.compute();
  rescale(*w2, 2);
  s.w2 = 2.0 * s.w2;
  solver.compute();
  EXPECT_TRUE(solver.solve(rhs, x).converged);
  EXPECT_LE(s.residual(b, x), 1e-8);
}

TEST_F(OneSolver, RefusesBadParametersOnConstruction) {
  EXPECT_THAT([&] { Solver(system, ParameterList().set("Tolerence", 1e-6)); },
              refuses<ParameterError>("Tolerance"));
  EXPECT_THAT([&] { Solver(system, ParameterList().set("Maximum Iterations", -1)); },
              refuses<ParameterError>("Maximum Iterations"));
}

TEST_F(OneSolver, RefusesVectorsThatDoNotFitAndStaysUsable) {
  Solver solver(system);
  MultiVector real(system.getMap(), 1);
  MultiVector wide(x.getMap(), 2);
  MultiVector reordered(s.system(Layout::Scattered).getComplexMap(), 1);
  EXPECT_THROW((void)solver.solve(real, x), InputError);
  EXPECT_THROW((void)solver.solve(rhs, real), InputError);
  EXPECT_THROW((void)solver.solve(rhs, wide), InputError);
  EXPECT_THROW((void)solver.solve(rhs, reordered), InputError);
  EXPECT_TRUE(solver.solve(rhs, x).converged);
}

TEST_F(OneSolver, RefusesOnEveryRankANaNThatOneRankHolds) {
  b(11, 0) = std::numeric_limits<double>::quiet_NaN();
  MultiVector poisoned = scatterComplex(b, x.getMap());
  Solver solver(system);
  EXPECT_THROW((void)solver.solve(poisoned, x), InputError);
  EXPECT_EQ(norm(gather(x)), 0);
  EXPECT_THROW((void)solver.solve(rhs, poisoned), InputError);
}

TEST_F(OneSolver, DescribesItselfAndRunsTeuchosTimers) {
  Solver solver(system, ParameterList().set("Method", "III"));
  Teuchos::TimeMonitor::zeroOutTimers();
  EXPECT_TRUE(solver.solve(rhs, x).converged);
  EXPECT_THAT(solver.description(), testing::HasSubstr("Solver"));

  std::ostringstream description;
  solver.describe(*Teuchos::fancyOStream(Teuchos::rcpFromRef(description)), Teuchos::VERB_MEDIUM);
  if (world()->getRank() == 0) {
    EXPECT_THAT(description.str(), testing::HasSubstr("III"));
  }

  Teuchos::stat_map_type timers;
  std::vector<std::string> statistics;
  Teuchos::TimeMonitor::computeGlobalTimerStatistics(timers, statistics, world().ptr(),
                                                     Teuchos::Union, "Argand");
  const auto hasRun = [](const auto& timer) { return timer.second.front().second > 0; };
  EXPECT_GE(std::count_if(timers.begin(), timers.end(), hasRun), 2);
}

}  // namespace
}  // namespace Argand::test
