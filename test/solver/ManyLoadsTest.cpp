// Loads that share their passes over the matrices, against a dense solve.
#include <Tpetra_Vector.hpp>
#include <gtest/gtest.h>

#include "argand/multigrid/Multigrid.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Sheet.hpp"
#include "support/Splitting.hpp"
#include "support/Timers.hpp"

namespace Argand::test {
namespace {

class ManyLoads : public testing::TestWithParam<const char*> {
 protected:
  /// A full panel, then one that is partly filled.
  static constexpr int loads = 13;

  ManyLoads() {
    parameters.set("Method", GetParam());
    if (GetParam() == std::string("multigrid")) parameters.set("Coarse Size", 30);
    for (int row = 0; row < a.rows(); ++row) {
      b(row, 1) *= 1e15;
      b(row, 2) = 0;
      b(row, 3) = row == 300 ? 1 : 0;
    }
  }

  Sheet sheet{Support::KeptColumns, Units::Natural, 4};
  System system = sheet.system(Layout::Uniform);
  Dense a = sheet.matrix();
  Dense b = randomComplex(a.rows(), loads, 2);
  ParameterList parameters;
};

TEST_P(ManyLoads, EachStopsWhenItHasConvergedAsItWouldAlone) {
  const Dense exact = solve(a, b);
  Dense guess(a.rows(), loads);
  for (int row = 0; row < a.rows(); ++row) {
    guess(row, 4) = exact(row, 4);
    guess(row, 5) = (1 + 1e-5) * exact(row, 5);
  }
  Solver solver(system, parameters);
  MultiVector x = scatterComplex(guess, system.getComplexMap());
  const Report report = solver.solve(scatterComplex(b, x.getMap()), x);
  EXPECT_TRUE(report.converged);
  const Dense found = gatherComplex(x);
  for (int j = 0; j < loads; ++j) {
    SCOPED_TRACE(j);
    EXPECT_LE(norm(found.select({j}) - exact.select({j})), 1e-6 * norm(exact.select({j})));
    MultiVector alone = scatterComplex(guess.select({j}), x.getMap());
    const int iterations =
        solver.solve(scatterComplex(b.select({j}), x.getMap()), alone).iterations;
    // A panel rounds otherwise than one column does.
    EXPECT_NEAR(report.columns[j].iterations, iterations, iterations > 1 ? 2 : 0);
    EXPECT_EQ(report.columns[j].residualHistory.size(), report.columns[j].iterations + 1U);
  }
  EXPECT_EQ(report.columns[4].iterations, 0);
}

TEST_P(ManyLoads, ShareTheirCoarsestSolves) {
  Solver solver(system, parameters);
  solver.compute();
  MultiVector x(system.getComplexMap(), loads);
  const int before = callsOf("direct solve");
  const Report report = solver.solve(scatterComplex(b, x.getMap()), x);
  EXPECT_LE(callsOf("direct solve") - before, 2 * report.iterations);
}

TEST_P(ManyLoads, GoThroughAnOperatorAsSingleColumnsDo) {
  const RCP<Preconditioner> op = parameters.isParameter("Coarse Size")
                                     ? RCP<Preconditioner>(new Multigrid(system))
                                     : RCP<Preconditioner>(new DirectSolver(system));
  setUp(*op, parameters);
  MultiVector z = scatterComplex(b, system.getComplexMap());
  op->apply(z, z, Teuchos::NO_TRANS, 2, -1);
  const Dense together = gatherComplex(z);
  for (int j = 0; j < loads; ++j) {
    const Dense alone = 2.0 * applyComplex(*op, b.select({j})) - b.select({j});
    EXPECT_LE(norm(together.select({j}) - alone), 1e-11 * norm(alone)) << j;
  }
}

INSTANTIATE_TEST_SUITE_P(, ManyLoads, testing::Values("multigrid", "direct"),
                         [](const auto& test) { return std::string(test.param); });

TEST(APanel, MovesToAStrongerMethodTogether) {
  const Helmholtz model(90, 4000, 1);
  const System system = model.system();
  const Dense b = randomComplex(90 * 90, 5, 1);
  const MultiVector loads = scatterComplex(b, system.getComplexMap());
  MultiVector x(loads.getMap(), 5);
  const Report report = Solver(system, ParameterList().set("Coarse Size", 20)).solve(loads, x);
  EXPECT_TRUE(report.converged);
  EXPECT_THAT(report.noteCodes, testing::Contains("method-changed"));
  for (int j = 0; j < 5; ++j) EXPECT_LE(model.residual(*loads.getVector(j), *x.getVector(j)), 1e-8);
}

TEST(APanel, KeepsTheAnswersBesideALoadThatHasNone) {
  Splitting s = randomSplitting(20);
  for (Dense* term : {&s.w1, &s.w2, &s.t}) {
    for (int k = 0; k < 20; ++k) (*term)(k, 7) = (*term)(7, k) = 0;
  }
  Dense b = randomComplex(20, 4, 1);
  for (const int j : {0, 2, 3}) b(7, j) = 0;
  const System system = s.system();
  MultiVector x(system.getComplexMap(), 4);
  const Report report = Solver(system, ParameterList().set("Method", "multigrid"))
                            .solve(scatterComplex(b, x.getMap()), x);
  for (int j = 0; j < 4; ++j) {
    EXPECT_EQ(report.columns[j].converged, j != 1);
    EXPECT_EQ(s.residual(b.select({j}), *x.getVector(j)) <= 1e-8, j != 1);
  }
}

}  // namespace
}  // namespace Argand::test
