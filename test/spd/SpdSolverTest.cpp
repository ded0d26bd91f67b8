#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/spd/SpdSolver.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

/// The relative error that is left after `steps` steps of x += solver (b - ax).
double errorAfter(int steps, const CrsMatrix& a, const SpdSolver& solver) {
  const Dense start = randomReal(static_cast<int>(a.getGlobalNumRows()), 1, 1);
  MultiVector error = scatter(start, a.getDomainMap());
  MultiVector residual(a.getRangeMap(), 1);
  for (int step = 0; step < steps; ++step) {
    a.apply(error, residual);
    solver.apply(residual, error, Teuchos::NO_TRANS, -1, 1);
  }
  return norm(gather(error)) / norm(start);
}

class Innermost : public testing::TestWithParam<const char*> {
 protected:
  ParameterList parameters = ParameterList().set("Innermost", GetParam());
};

TEST_P(Innermost, DividesByADiagonalMatrix) {
  Dense diagonal(9, 9);
  for (int k = 0; k < 9; ++k) diagonal(k, k) = k + 0.5;
  SpdSolver solver(distribute(diagonal, makeMap(9, Layout::Scattered)));
  setUp(solver, parameters);
  EXPECT_LT(relativeError(matrixOf(solver), inverse(diagonal)), 1e-15);
}

TEST_P(Innermost, IsSymmetricAndConvergentOnEveryLayout) {
  const Dense a = randomSpd(30, 1);
  for (const Layout layout : allLayouts) {
    SpdSolver solver(distribute(a, makeMap(30, layout)));
    setUp(solver, parameters);
    const Dense m = matrixOf(solver);
    EXPECT_LT(spectralRadius(Dense::identity(30) - m * a), 0.95) << layout;
    for (int k = 1; k < 30; ++k) EXPECT_LT(std::abs(m(k, 0) - m(0, k)), 1e-6) << layout;
  }
}

// MueLu's own operator ignores alpha and beta.
TEST_P(Innermost, HonoursAlphaAndBetaInPlace) {
  const Helmholtz problem(48, 0, 1);
  SpdSolver solver(problem.laplacian());
  setUp(solver, parameters);
  const Dense x = randomReal(48 * 48, 3, 1);
  MultiVector y = scatter(x, solver.getDomainMap());
  MultiVector plain(y.getMap(), 3);
  solver.apply(y, plain);
  solver.apply(y, y, Teuchos::NO_TRANS, -2, 0.5);
  EXPECT_LT(relativeError(gather(y), -2.0 * gather(plain) + 0.5 * x), 1e-12);
}

TEST_P(Innermost, SeesNewValuesAfterCompute) {
  const auto matrix = distribute(randomSpd(12, 1), makeMap(12));
  SpdSolver solver(matrix);
  setUp(solver, parameters);
  const Dense before = matrixOf(solver);
  rescale(*matrix, 4);
  solver.compute();
  EXPECT_LT(relativeError(matrixOf(solver), 0.25 * before), 1e-6);
}

TEST_P(Innermost, RefusesOnEveryRankAZeroOnOneRanksDiagonal) {
  Dense singular = Dense::identity(9);
  singular(8, 8) = 0;
  SpdSolver solver(distribute(singular, makeMap(9)));
  EXPECT_THROW(setUp(solver, parameters), Error);
  EXPECT_FALSE(solver.isComputed());
}

INSTANTIATE_TEST_SUITE_P(, Innermost, testing::Values("muelu", "direct", "ifpack2"),
                         [](const auto& test) { return std::string(test.param); });

TEST(SpdSolver, MultigridConvergesFastOnCoarseAndFineGrids) {
  for (const int grid : {48, 144}) {
    const Helmholtz problem(grid, 0, 1);
    SpdSolver solver(problem.laplacian());
    solver.compute();
    EXPECT_LT(errorAfter(10, *problem.laplacian(), solver), 1e-3) << grid;
  }
}

TEST(SpdSolver, PassesTheMueLuSublistOn) {
  const Helmholtz problem(72, 0, 1);
  SpdSolver solver(problem.laplacian());
  solver.compute();
  EXPECT_GT(errorAfter(1, *problem.laplacian(), solver), 1e-3);

  ParameterList oneLevel;
  oneLevel.sublist("MueLu").set("coarse: max size", 10000);
  setUp(solver, oneLevel);
  EXPECT_LT(errorAfter(1, *problem.laplacian(), solver), 1e-10);
}

TEST(SpdSolver, PassesTheIfpack2SublistOn) {
  const Dense a = randomSpd(12, 1);
  Dense jacobi(12, 12);
  for (int k = 0; k < 12; ++k) jacobi(k, k) = 0.5 / a(k, k);
  ParameterList parameters = ParameterList().set("Innermost", "ifpack2");
  parameters.sublist("Ifpack2")
      .set("relaxation: type", "Jacobi")
      .set("relaxation: sweeps", 1)
      .set("relaxation: use l1", false)
      .set("relaxation: damping factor", 0.5);
  SpdSolver solver(distribute(a, makeMap(12)));
  setUp(solver, parameters);
  EXPECT_LT(relativeError(matrixOf(solver), jacobi), 1e-14);
}

TEST(SpdSolver, NamesWhatTrilinosRefuses) {
  SpdSolver solver(Helmholtz(48, 0, 1).laplacian());
  ParameterList muelu;
  muelu.sublist("MueLu").set("max levles", 2);
  EXPECT_THAT([&] { setUp(solver, muelu); }, refuses<Error>("max levles"));
  const auto ifpack2 = ParameterList().set("Innermost", "ifpack2").set("Ifpack2 Type", "GUESS");
  EXPECT_THAT([&] { setUp(solver, ifpack2); }, refuses<Error>("GUESS"));
}

TEST(SpdSolver, ReportsASingularFactorization) {
  Dense singular = Dense::identity(6);
  singular(4, 5) = singular(5, 4) = 1;
  SpdSolver solver(distribute(singular, makeMap(6)));
  EXPECT_THROW(setUp(solver, exactInnerSolves()), NumericalError);
}

TEST(SpdSolver, ReportsOnAllRanksThatIfpack2FailedOnOne) {
  Dense singular = Dense::identity(6);
  singular(4, 5) = singular(5, 4) = 1;
  SpdSolver solver(distribute(singular, makeMap(6)));
  auto parameters =
      ParameterList().set("Innermost", "ifpack2").set("Ifpack2 Type", "BLOCK RELAXATION");
  parameters.sublist("Ifpack2")
      .set("relaxation: container", "Dense")
      .set("partitioner: local parts", 1);
  EXPECT_THAT([&] { setUp(solver, parameters); }, refuses<NumericalError>("Ifpack2's set-up"));
}

TEST(SpdSolver, RefusesANullMatrix) { EXPECT_THROW(SpdSolver(RCP<const CrsMatrix>()), InputError); }

}  // namespace
}  // namespace Argand::test
