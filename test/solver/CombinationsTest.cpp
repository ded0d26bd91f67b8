// Every method with every outer iteration, innermost solver and distribution.
#include <algorithm>
#include <tuple>

#include <rapidcheck.h>

#include <gtest/gtest.h>

#include "argand/solver/Solver.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

void expectSolved(const Splitting& s, const System& system, const ParameterList& parameters) {
  const Dense b = randomComplex(s.size(), 1, 1);
  MultiVector x(system.getComplexMap(), 1);
  const Report report = Solver(system, parameters).solve(scatterComplex(b, x.getMap()), x);
  EXPECT_TRUE(report.converged);
  EXPECT_LE(s.residual(b, x), 1e-8);
  EXPECT_NEAR(report.relativeResidual, s.residual(b, x), 1e-13);
  EXPECT_EQ(report.ranks, system.getMap()->getComm()->getSize());
}

class Combination : public testing::TestWithParam<std::tuple<const char*, const char*>> {
 protected:
  ParameterList parameters = ParameterList()
                                 .set("Method", std::get<0>(GetParam()))
                                 .set("Innermost", std::get<1>(GetParam()));
  Splitting s = randomSplitting(21);
};

TEST_P(Combination, SolvesUnderEveryOuterAndInnerIteration) {
  // The stationary SNSS iteration converges only where T is large enough.
  s.t = 4.0 * s.t;
  for (const char* outer : {"gmres", "real gmres", "stationary"}) {
    for (const char* inner : {"chebyshev", "gmres"}) {
      SCOPED_TRACE(std::string(outer) + " around " + inner);
      expectSolved(s, s.system(),
                   parameters.set("Outer Iteration", outer).set("Inner Iteration", inner));
    }
  }
}

TEST_P(Combination, SolvesWithAFixedNumberOfInnerSteps) {
  expectSolved(s, s.system(),
               parameters.set("Inner Tolerance", 0.0).set("Inner Maximum Iterations", 2));
}

TEST_P(Combination, SolvesOnEveryLayout) {
  for (const Layout layout : allLayouts) {
    SCOPED_TRACE(layout);
    expectSolved(s, s.system(layout), parameters);
  }
}

TEST_P(Combination, SolvesWithFewerUnknownsThanRanks) {
  for (const int size : {1, 2}) {
    s = randomSplitting(size);
    expectSolved(s, s.system(), parameters);
  }
}

// The groups do unequal work, so any collective call on the whole world would hang.
TEST_P(Combination, SolvesDifferentSystemsOnSubcommunicators) {
  const int group = world()->getRank() % 2;
  const RCP<const Comm> comm = world()->split(group, -world()->getRank());
  for (int round = 0; round <= group; ++round) {
    s = randomSplitting(15 + group, round + 1);
    expectSolved(s, s.system(Layout::Uniform, comm), parameters);
  }
}

INSTANTIATE_TEST_SUITE_P(, Combination,
                         testing::Combine(testing::Values("auto", "I", "II", "III", "snss"),
                                          testing::Values("muelu", "direct", "ifpack2")),
                         [](const auto& test) {
                           return std::string(std::get<0>(test.param)) + "_" +
                                  std::get<1>(test.param);
                         });

TEST(RandomSystems, AreSolvedAtAnyScale) {
  EXPECT_TRUE(rc::check([] {
    Splitting s = randomSplitting(*rc::gen::inRange(1, 30), *rc::gen::arbitrary<unsigned>());
    const double scale = std::pow(10, *rc::gen::inRange(-12, 13));
    const double damping = *rc::gen::element(0.05, 1.0, 20.0);
    s = {scale * s.w1, scale * s.w2, scale * damping * s.t};
    const System system = s.system(allLayouts[*rc::gen::inRange(0, 4)]);
    ParameterList parameters;
    parameters.set("Method", *rc::gen::element<std::string>("auto", "I", "II", "III", "snss"));
    parameters.set("Innermost", *rc::gen::element<std::string>("muelu", "direct", "ifpack2"));

    const Dense b = randomComplex(s.size(), 1, 1);
    MultiVector x(system.getComplexMap(), 1);
    RC_ASSERT(Solver(system, parameters).solve(scatterComplex(b, x.getMap()), x).converged);
    RC_ASSERT(s.residual(b, x) <= 1e-8);
  }));
}

TEST(Unpreconditioned, SolvesUnderBothKindsOfGmres) {
  const Splitting s = randomSplitting(21);
  for (const char* outer : {"gmres", "real gmres"}) {
    SCOPED_TRACE(outer);
    expectSolved(s, s.system(),
                 ParameterList().set("Method", "none").set("Outer Iteration", outer));
  }
}

// The real block form has the three eigenvalues and their conjugates.
TEST(Unpreconditioned, ComplexInnerProductsHalveTheIterationsForThreeEigenvalues) {
  Splitting s{Dense(12, 12), 2.0 * Dense::identity(12), Dense::identity(12)};
  for (int k = 0; k < 12; ++k) s.w1(k, k) = 1 + 2 * (k % 3);
  const System system = s.system();
  const MultiVector b = scatterComplex(randomComplex(12, 1, 1), system.getComplexMap());
  for (const auto& [outer, iterations] : {std::pair{"gmres", 3}, {"real gmres", 6}}) {
    Solver solver(system, ParameterList().set("Method", "none").set("Outer Iteration", outer));
    MultiVector x(b.getMap(), 1);
    EXPECT_EQ(solver.solve(b, x).iterations, iterations) << outer;
  }
}

}  // namespace
}  // namespace Argand::test
