#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/spd/SpdSolver.hpp"
#include "argand/splitting/Presb.hpp"
#include "support/DenseOperator.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

ParameterList inner(const char* iteration, double tolerance, int steps) {
  return ParameterList()
      .set("Inner Iteration", iteration)
      .set("Inner Tolerance", tolerance)
      .set("Inner Maximum Iterations", steps);
}

class PresbPair : public testing::Test {
 protected:
  static constexpr int size = 20;

  RCP<DenseOperator> sumInverseTimes(double factor) const {
    return Teuchos::rcp(new DenseOperator(factor * inverse(p + q), map));
  }

  RCP<PresbIteration> iteration(const RCP<const Operator>& sumInverse,
                                const ParameterList& parameters) const {
    const auto real = distribute(p, map);
    auto result = Teuchos::rcp(new PresbIteration(real, distribute(q, map), sumInverse));
    setUp(*result, parameters);
    return result;
  }

  double residual(const Operator& op) const {
    return relativeError((p + i * q) * applyComplex(op, b), b);
  }

  void expectSpectrumBetweenHalfAndOne() const {
    const auto sumInverse = Teuchos::rcp(new SpdSolver(distribute(p + q, map)));
    setUp(*sumInverse, exactInnerSolves());
    Presb presb(distribute(q, map), sumInverse);
    presb.compute();
    for (const Complex value : eigenvalues(matrixOf(presb) * realForm(p + i * q))) {
      EXPECT_GE(value.real(), 0.5 - 1e-6);
      EXPECT_LE(value.real(), 1 + 1e-6);
      EXPECT_NEAR(value.imag(), 0, 1e-6);
    }
  }

  Dense p = randomSpd(size, 1);
  Dense q = randomSpd(size, 2);
  Dense b = randomComplex(size, 1, 3);
  RCP<const Map> map = makeMap(size);
};

TEST_F(PresbPair, SpectrumIsBetweenHalfAndOneAtAnyScale) {
  for (const double scale : {1e-3, 0.2, 1.0, 5.0, 1e3}) {
    SCOPED_TRACE(scale);
    q = scale * randomSpd(size, 2);
    expectSpectrumBetweenHalfAndOne();
  }
}

TEST_F(PresbPair, SpectrumIsBetweenHalfAndOneWhenBothMatricesAreSingular) {
  for (int k = 0; k < size; ++k) p(k, 0) = p(0, k) = q(k, 7) = q(7, k) = 0;
  expectSpectrumBetweenHalfAndOne();
}

TEST_F(PresbPair, OneApplicationIsTwoSolves) {
  const auto sumInverse = sumInverseTimes(1);
  Presb presb(distribute(q, map), sumInverse);
  presb.compute();
  applyComplex(presb, b);
  EXPECT_EQ(sumInverse->applications(), 2);
}

TEST_F(PresbPair, RefusesAnInverseThatIsMissingOrOfAnotherSize) {
  const auto matrix = distribute(q, map);
  const auto smaller = Teuchos::rcp(new DenseOperator(Dense::identity(5), makeMap(5)));
  EXPECT_THROW(Presb(matrix, Teuchos::null).compute(), InputError);
  EXPECT_THROW(Presb(matrix, smaller).compute(), InputError);
  EXPECT_THROW(PresbIteration(matrix, matrix, smaller).compute(), InputError);
}

// After k steps the error is T_k(3 - 4 PRESB^-1 A) / T_k(3) times the solution.
TEST_F(PresbPair, FixedStepsApplyTheChebyshevPolynomialOfHalfToOne) {
  const Dense one = Dense::identity(2 * size);
  const Dense a = realForm(p + i * q);
  const Dense argument = 3.0 * one - 4.0 * inverse(interleave(p, -1.0 * q, q, p + 2.0 * q)) * a;
  Dense previous = one;
  Dense polynomial = argument;
  for (int steps = 1; steps <= 4; ++steps) {
    const Dense error = 1 / std::cosh(steps * std::acosh(3)) * polynomial;
    const auto op =
        iteration(Teuchos::null, inner("chebyshev", 0, steps).set("Innermost", "direct"));
    EXPECT_LT(relativeError(matrixOf(*op) * a, one - error), 1e-11) << steps;
    previous = std::exchange(polynomial, 2.0 * argument * polynomial - previous);
  }
}

TEST_F(PresbPair, TakesExactlyTheFixedNumberOfSteps) {
  const auto sumInverse = sumInverseTimes(1);
  const auto op = iteration(sumInverse, inner("chebyshev", 0, 5));
  const int inSetUp = sumInverse->applications();
  applyComplex(*op, b);
  EXPECT_EQ(sumInverse->applications() - inSetUp, 2 * 5);
}

TEST_F(PresbPair, StopsSoonAfterTheTolerance) {
  for (const char* name : {"chebyshev", "gmres"}) {
    for (const double tolerance : {1e-2, 1e-6, 1e-10}) {
      const double reached = residual(*iteration(sumInverseTimes(1), inner(name, tolerance, 40)));
      EXPECT_LE(reached, tolerance) << name;
      EXPECT_GT(reached, tolerance / 100) << name;
    }
  }
}

TEST_F(PresbPair, GmresIsAtLeastAsGoodAsChebyshevStepForStep) {
  for (const int steps : {1, 3, 6}) {
    const double gmres = residual(*iteration(sumInverseTimes(1), inner("gmres", 0, steps)));
    EXPECT_LE(gmres, residual(*iteration(sumInverseTimes(1), inner("chebyshev", 0, steps))));
  }
}

TEST_F(PresbPair, ConvergesWhenTheInnermostSolveOverOrUndershoots) {
  for (const double factor : {0.3, 0.7, 1.3, 2.0}) {
    SCOPED_TRACE(factor);
    const auto sumInverse = sumInverseTimes(factor);
    EXPECT_LT(residual(*iteration(sumInverse, inner("chebyshev", 0, 4))), 1);
    EXPECT_LT(residual(*iteration(sumInverse, inner("chebyshev", 0, 60))), 1e-2);
    EXPECT_LE(residual(*iteration(sumInverse, inner("chebyshev", 1e-4, 200))), 1e-4);
    EXPECT_LE(residual(*iteration(sumInverse, inner("gmres", 1e-8, 60))), 1e-8);
  }
}

TEST(PresbIteration, StaysStableAroundMultigridAndRelaxation) {
  const int grid = 48;
  const double sigma2 = 300;
  const Helmholtz problem(grid, 0, sigma2);
  const auto residual = [&](const char* innermost, ParameterList parameters) {
    PresbIteration op(problem.laplacian(), problem.damping());
    setUp(op, parameters.set("Innermost", innermost));
    const MultiVector b = scatterComplex(randomComplex(grid * grid, 1, 1), op.getDomainMap());
    MultiVector x(b.getMap(), 1);
    op.apply(b, x);
    return problem.residual(b, x);
  };
  for (const char* innermost : {"muelu", "ifpack2"}) {
    SCOPED_TRACE(innermost);
    EXPECT_LT(residual(innermost, inner("chebyshev", 0, 3)), 0.5);
    // Relaxation leaves eigenvalues near the imaginary axis, where any ellipse is slow.
    const double hundredSteps = residual(innermost, inner("chebyshev", 0, 100));
    EXPECT_LT(hundredSteps, innermost == std::string("muelu") ? 1e-10 : 0.05);
    EXPECT_LT(residual(innermost, inner("chebyshev", 0, 400)), std::max(hundredSteps, 1e-10));
    EXPECT_LE(residual(innermost, inner("chebyshev", 1e-6, 300)), 1e-6);
    EXPECT_LE(residual(innermost, inner("gmres", 1e-6, 100)), 1e-6);
  }
}

}  // namespace
}  // namespace Argand::test
