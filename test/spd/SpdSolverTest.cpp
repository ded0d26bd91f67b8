#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/spd/SpdSolver.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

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

TEST(SpdSolver, RefusesANullMatrix) { EXPECT_THROW(SpdSolver(RCP<const CrsMatrix>()), InputError); }

}  // namespace
}  // namespace Argand::test
