#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/splitting/Methods.hpp"
#include "support/DenseOperator.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

/// One step of the stationary iteration, by the two half steps that the paper defines it with.
Dense halfSteps(const std::string& method, const Splitting& s, double alpha, double beta,
                const Dense& b, const Dense& x) {
  const auto& [w1, w2, t] = s;
  if (method == "I") {
    const Dense half = inverse(w1 + i * t) * (w2 * x + b);
    return inverse(w2 - i * t) * (w1 * half - b);
  }
  if (method == "II") {
    const Dense half = inverse(t - i * w1) * (-i * w2 * x - i * b);
    return inverse(t + i * w2) * (i * w1 * half - i * b);
  }
  if (method == "III") {
    const Dense half = inverse(alpha * t + i * w2) * (((alpha - 1) * t + i * w1) * x - i * b);
    return inverse(alpha * t - i * w1) * (((alpha - 1) * t - i * w2) * half - i * b);
  }
  const Dense half = inverse(alpha * t + w2) * (((alpha + i) * t + w1) * x - b);
  return inverse(i * (beta + 1) * t + w1) * ((i * beta * t + w2) * half + b);
}

/// ||T^-1/2 W T^-1/2||
double scaledNorm(const Dense& w, const Dense& t) { return spectralRadius(inverse(t) * w); }

/// The paper's bound on the convergence factor of Method III. With alpha = 1 it is Theorem 1.
double convergenceBound(const Splitting& s, double alpha) {
  const auto factor = [&](const Dense& w) {
    return std::hypot(alpha - 1, scaledNorm(w, s.t)) / std::hypot(alpha, scaledNorm(w, s.t));
  };
  return factor(s.w1) * factor(s.w2);
}

double convergenceFactor(const std::string& method, const Splitting& s, double alpha) {
  const auto op = makeMethod(method, s.system());
  setUp(*op, exactInnerSolves().set("Alpha", alpha));
  const Dense one = Dense::identity(s.size());
  return spectralRadius(one - applyComplex(*op, s.matrix()));
}

class Methods : public testing::TestWithParam<const char*> {
 protected:
  Splitting s = randomSplitting(16);
  System system = s.system(Layout::Scattered);
  RCP<SplittingMethod> op = makeMethod(GetParam(), system);
  ParameterList parameters = exactInnerSolves().set("Alpha", 3.0).set("Beta", 0.4);
  Dense b = randomComplex(16, 2, 1);
  Dense expected = s.preconditioner(GetParam(), 3, 0.4) * b;
};

TEST_P(Methods, IterateByThePapersHalfSteps) {
  setUp(*op, parameters);
  Dense iterate = randomComplex(16, 2, 2);
  MultiVector x = scatterComplex(iterate, system.getComplexMap());
  for (const int steps : {1, 3, 0}) {
    op->iterate(scatterComplex(b, x.getMap()), x, steps);
    for (int k = 0; k < steps; ++k) iterate = halfSteps(GetParam(), s, 3, 0.4, b, iterate);
    EXPECT_LT(relativeError(gatherComplex(x), iterate), 1e-11) << steps;
  }
}

TEST_P(Methods, RefuseToIterateBeforeCompute) {
  MultiVector x(system.getComplexMap(), 2);
  EXPECT_THAT([&] { op->iterate(scatterComplex(b, x.getMap()), x); }, refuses("compute"));
}

TEST_P(Methods, AreTheSameWithGmresInside) {
  setUp(*op, parameters.set("Inner Iteration", "gmres"));
  EXPECT_LT(relativeError(applyComplex(*op, b), expected), 1e-11);
}

TEST_P(Methods, UseTheUsersInnermostSolverAndMakeItOnce) {
  std::vector<RCP<DenseOperator>> made;
  op->setInnermostFactory([&](const RCP<const CrsMatrix>& matrix) {
    made.push_back(
        Teuchos::rcp(new DenseOperator(inverse(matrixOf(*matrix)), matrix->getDomainMap())));
    return made.back();
  });
  setUp(*op, parameters.set("Innermost", "ifpack2"));
  EXPECT_LT(relativeError(applyComplex(*op, b), expected), 1e-11);
  EXPECT_EQ(made.size(), 2U);
  for (const auto& solver : made) EXPECT_GT(solver->applications(), 0);
}

TEST_P(Methods, RefuseAFactoryThatMakesNothing) {
  op->setInnermostFactory([](const RCP<const CrsMatrix>&) { return RCP<const Operator>(); });
  EXPECT_THROW(op->compute(), InputError);
}

INSTANTIATE_TEST_SUITE_P(, Methods, testing::Values("I", "II", "III", "snss"),
                         [](const auto& test) { return std::string(test.param); });

TEST(ConvergenceFactor, ObeysThePapersBounds) {
  unsigned seed = 0;
  for (const double damping : {0.1, 1.0, 10.0}) {
    SCOPED_TRACE(damping);
    Splitting s = randomSplitting(10, ++seed);
    s.t = damping * s.t;
    EXPECT_LT(convergenceBound(s, 1), 1);
    EXPECT_LE(convergenceFactor("I", s, 1), convergenceBound(s, 1));
    EXPECT_LE(convergenceFactor("II", s, 1), convergenceBound(s, 1));
    EXPECT_LE(convergenceFactor("III", s, 4), convergenceBound(s, 4));
  }
}

TEST(ConvergenceFactor, MeetsTheBoundOfTheorem1WhenW2IsAMultipleOfT) {
  Splitting s = randomSplitting(10);
  s.w2 = 2.0 * s.t;
  EXPECT_NEAR(convergenceFactor("I", s, 1), convergenceBound(s, 1), 1e-10);
}

double estimatedAlpha(const char* method, const Splitting& s) {
  const auto op = makeMethod(method, s.system());
  setUp(*op, exactInnerSolves());
  return op->getAlpha();
}

double bestAlpha(double scaledNorm) { return 0.5 + std::hypot(0.5, scaledNorm); }

TEST(Alpha, IsExactWhenW2IsAMultipleOfT) {
  Splitting s = randomSplitting(25);
  s.w1 = 100.0 * s.w1;
  s.w2 = 10.0 * s.t;
  EXPECT_NEAR(estimatedAlpha("III", s), bestAlpha(10), 1e-6);
  EXPECT_NEAR(estimatedAlpha("snss", s), bestAlpha(10), 1e-6);
}

TEST(Alpha, FollowsTheSmallerOfW1AndW2) {
  for (const double ratio : {0.02, 50.0}) {
    Splitting s = randomSplitting(25);
    s.t = 0.01 * s.t;
    s.w1 = ratio * s.w1;
    const double best = bestAlpha(std::min(scaledNorm(s.w1, s.t), scaledNorm(s.w2, s.t)));
    EXPECT_NEAR(estimatedAlpha("III", s), best, 0.25 * best) << ratio;
  }
}

TEST(Alpha, IsTheOneGivenAndOneForMethodsIAndII) {
  const System system = randomSplitting(8).system();
  for (const auto& [method, alpha] : {std::pair{"I", 1}, {"II", 1}, {"III", 7}, {"snss", 7}}) {
    const auto op = makeMethod(method, system);
    setUp(*op, exactInnerSolves().set("Alpha", 7.0));
    EXPECT_EQ(op->getAlpha(), alpha) << method;
  }
}

TEST(Alpha, BelowOneIsRefusedByMethodIII) {
  MethodIII op(randomSplitting(8).system());
  EXPECT_THAT([&] { setUp(op, ParameterList().set("Alpha", 0.5)); },
              refuses<ParameterError>("Alpha"));
}

}  // namespace
}  // namespace Argand::test
