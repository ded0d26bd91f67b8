// Models that break the paper's assumptions, against a dense solve.
#include <cmath>
#include <functional>

#include <rapidcheck.h>

#include <gtest/gtest.h>

#include "argand/solver/Solver.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

constexpr int masses = 24;

/// A chain of unequal springs and masses, held at its first end and driven above a few resonances.
Splitting chain(unsigned seed = 1) {
  const Dense random = randomReal(masses, 2, seed);
  Splitting s{Dense(masses, masses), Dense(masses, masses), Dense(masses, masses)};
  for (int k = 0; k < masses; ++k) {
    const double spring = 1.5 + random(k, 0).real();
    s.w1(k, k) += spring;
    s.w2(k, k) = 0.2 + 0.1 * random(k, 1).real();
    if (k == 0) continue;
    s.w1(k - 1, k - 1) += spring;
    s.w1(k, k - 1) = s.w1(k - 1, k) = -spring;
  }
  s.t = 0.05 * s.w2;
  return s;
}

void release(Splitting& s) { s.w1(0, 0) = -s.w1(0, 1); }

void clearUnknown(Dense& a, int k) {
  for (int other = 0; other < masses; ++other) a(k, other) = a(other, k) = 0;
}

using Quirk = std::function<void(Splitting&)>;

/// They can be combined in this order.
const std::vector<std::pair<std::string, Quirk>> quirks = {
    {"Free", release},
    {"Massless",
     [](Splitting& s) {
       for (int k = 1; k < masses; k += 3) s.w2(k, k) = s.t(k, k) = 0;
     }},
    {"Hysteretic", [](Splitting& s) { s.t = 0.02 * s.w1; }},
    {"Undamped", [](Splitting& s) { s.t = 0.0 * s.t; }},
    {"Dashpot",
     [](Splitting& s) {
       s.t = 0.0 * s.t;
       s.t(masses - 1, masses - 1) = 0.5;
     }},
    {"UnitRow",
     [](Splitting& s) {
       for (Dense* a : {&s.w1, &s.w2, &s.t}) clearUnknown(*a, 5);
       s.w1(5, 5) = 1;
     }},
    {"PenaltyRow", [](Splitting& s) { s.w1(9, 9) += 1e20; }},
    {"RoundedEntry", [](Splitting& s) { s.w1(2, 3) *= 1 + 1e-13; }},
    {"OtherConvention", [](Splitting& s) { s.t = -1.0 * s.t; }},
    {"Negated",
     [](Splitting& s) {
       s = {-1.0 * s.w1, -1.0 * s.w2, -1.0 * s.t};
     }},
};

System assembled(const Splitting& s, Layout layout = Layout::Uniform) {
  const auto map = makeMap(s.size(), layout);
  const auto real = distribute(s.w1 - s.w2, map);
  return System::fromParts(real, distribute(s.t, map));
}

Report solveChecked(const Splitting& s, const System& system, const ParameterList& parameters) {
  const Dense b = randomComplex(s.size(), 1, 1);
  MultiVector x(system.getComplexMap(), 1);
  const Report report = Solver(system, parameters).solve(scatterComplex(b, x.getMap()), x);
  const double residual = s.residual(b, x);
  EXPECT_EQ(report.converged, residual <= 1e-8) << residual;
  EXPECT_NEAR(report.relativeResidual, residual, 0.1 * residual + 1e-12);
  if (report.converged) {
    EXPECT_LE(relativeError(gatherComplex(x), inverse(s.matrix()) * b), 1e-4);
  }
  return report;
}

class RealModel : public testing::TestWithParam<const char*> {
 protected:
  Report solve(const Splitting& s) const { return solveChecked(s, s.system(), parameters); }
  bool isPapers() const { return GetParam()[0] == 'I'; }

  ParameterList parameters = ParameterList().set("Method", GetParam()).set("Innermost", "direct");
};

TEST_P(RealModel, IsSolvedWithEachQuirkWhetherSplitOrAssembled) {
  for (const auto& [name, apply] : quirks) {
    SCOPED_TRACE(name);
    Splitting s = chain();
    apply(s);
    EXPECT_TRUE(solve(s).converged);
    const Report report = solveChecked(s, assembled(s), parameters);
    EXPECT_TRUE(report.converged);
    EXPECT_THAT(report.notes, says("was split into"));
  }
}

TEST_P(RealModel, TakesAsManyIterationsWithEverySign) {
  const Splitting s = chain();
  const int plain = solve(s).iterations;
  for (const double real : {1.0, -1.0}) {
    const Report report = solve({real * s.w1, real * s.w2, -real * s.t});
    EXPECT_NEAR(report.iterations, plain, 2);
    EXPECT_THAT(report.notes, says("time convention"));
  }
  EXPECT_NEAR(solve({-1.0 * s.w1, -1.0 * s.w2, -1.0 * s.t}).iterations, plain, 2);
}

TEST_P(RealModel, IsSolvedAtZeroFrequency) {
  const Splitting s = chain();
  const auto map = makeMap(masses);
  for (const double lossFactor : {0.0, 0.02}) {
    SecondOrderModel model;
    model.stiffness = distribute(s.w1, map);
    model.mass = distribute(s.w2, map);
    model.lossFactor = lossFactor;
    EXPECT_TRUE(
        solveChecked({s.w1, 0.0 * s.w2, lossFactor * s.w1}, System::fromModel(model, 0), parameters)
            .converged);
  }
}

TEST_P(RealModel, IsSolvedWhenItsEntriesSpanTwentyOrders) {
  Dense units(masses, masses);
  for (int k = 0; k < masses; ++k) units(k, k) = std::pow(10.0, 10.0 * k / (masses - 1) - 5);
  const Splitting plain = chain();
  const Splitting s{units * plain.w1 * units, units * plain.w2 * units, units * plain.t * units};
  const Dense b = units * randomComplex(masses, 1, 1);
  for (const System& system : {s.system(), assembled(s)}) {
    MultiVector x(system.getComplexMap(), 1);
    EXPECT_TRUE(Solver(system, parameters).solve(scatterComplex(b, x.getMap()), x).converged);
    EXPECT_LE(s.residual(b, x), 1e-8);
  }
}

TEST_P(RealModel, WithIndefiniteDampingIsSolvedOrExplained) {
  Splitting s = chain();
  for (int k = 0; k < masses; k += 3) s.t(k, k) *= -1;
  const Report report = solve(s);
  if (isPapers()) {
    EXPECT_THAT(report.notes, says("T is indefinite"));
  } else {
    EXPECT_TRUE(report.converged);
  }
}

TEST_P(RealModel, ThatIsSingularEndsSoonWithAdviceAndAFiniteSolution) {
  Splitting unsupported = chain();
  release(unsupported);
  unsupported.w2 = unsupported.t = Dense(masses, masses);
  Splitting unused = chain();
  for (Dense* a : {&unused.w1, &unused.w2, &unused.t}) clearUnknown(*a, 7);
  for (const Splitting& s : {unsupported, unused}) {
    for (const System& system : {s.system(), assembled(s)}) {
      const Dense b = randomComplex(masses, 1, 1);
      MultiVector x(system.getComplexMap(), 1);
      const Report report = Solver(system, parameters).solve(scatterComplex(b, x.getMap()), x);
      EXPECT_FALSE(report.converged);
      EXPECT_LT(report.iterations, 500);
      EXPECT_LE(report.relativeResidual, 1 + 1e-12);
      EXPECT_TRUE(std::isfinite(norm(gather(x))));
      EXPECT_THAT(report.notes, says("backward error"));
      EXPECT_THAT(report.notes, says("missing support"));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, RealModel,
                         testing::Values("auto", "direct", "multigrid", "I", "II", "III"),
                         [](const auto& test) { return std::string(test.param); });

TEST(RealModels, AreSolvedWithAnyMixOfQuirks) {
  EXPECT_TRUE(rc::check([] {
    Splitting s = chain(*rc::gen::arbitrary<unsigned>());
    for (const auto& quirk : quirks) {
      if (*rc::gen::element(0, 1, 2) == 0) quirk.second(s);
    }
    const Layout layout = allLayouts[*rc::gen::inRange(0, 4)];
    const System system = *rc::gen::element(false, true) ? assembled(s, layout) : s.system(layout);
    ParameterList parameters;
    parameters.set("Method", *rc::gen::element<std::string>("auto", "I", "II", "III"));
    parameters.set("Innermost", *rc::gen::element<std::string>("muelu", "direct"));
    RC_ASSERT(solveChecked(s, system, parameters).converged);
  }));
}

TEST(Damping, IsAdjustedOnlyWhereItMustBeAndMayBe) {
  Splitting s = chain();
  ParameterList parameters = ParameterList().set("Method", "I");
  EXPECT_TRUE(solveChecked(s, s.system(), parameters).notes.empty());
  s.w2 = 0.01 * s.w2;
  s.t = 0.02 * s.w1;
  EXPECT_THAT(solveChecked(s, s.system(), parameters).notes, says("hysteretic"));
  parameters.set("Preconditioner Damping", "given");
  EXPECT_TRUE(solveChecked(s, s.system(), parameters).notes.empty());
}

TEST(Damping, OnceAdjustedStillLetsTheStationaryIterationContract) {
  Splitting s = chain();
  s.t = 0.5 * s.w1;
  s.t(0, 0) = -s.t(0, 1);
  s.t(masses - 1, masses - 1) += 0.5;
  const auto method = makeMethod("I", s.system());
  setUp(*method, exactInnerSolves());
  EXPECT_LT(spectralRadius(Dense::identity(masses) - applyComplex(*method, s.matrix())), 1);
}

TEST(Damping, OnPortsAloneIsStillFoundIndefinite) {
  Splitting s = chain();
  s.t = Dense(masses, masses);
  s.t(3, 3) = s.t(4, 4) = 1;
  s.t(3, 4) = s.t(4, 3) = 20;
  EXPECT_THAT(solveChecked(s, s.system(), ParameterList().set("Method", "III")).notes,
              says("T is indefinite"));
}

TEST(RealModels, AreSolvedFromAGuessThatOverflows) {
  Splitting s = chain();
  s = {1e10 * s.w1, 1e10 * s.w2, 1e10 * s.t};
  const System system = s.system();
  const Dense b = randomComplex(masses, 1, 1);
  MultiVector x = scatterComplex(1e305 * b, system.getComplexMap());
  EXPECT_TRUE(Solver(system).solve(scatterComplex(b, x.getMap()), x).converged);
  EXPECT_LE(s.residual(b, x), 1e-8);
}

TEST(RealModels, StillGiveAReportWhenAStrongerFactorizationFails) {
  Splitting s = chain();
  for (Dense* a : {&s.w1, &s.w2, &s.t}) clearUnknown(*a, 7);
  const System system = s.system();
  Solver solver(system, ParameterList().set("Direct Solver", "amesos2").set("Coarse Size", 12));
  const Dense b = randomComplex(masses, 1, 1);
  for (int round = 0; round < 2; ++round) {
    MultiVector x(system.getComplexMap(), 1);
    const Report report = solver.solve(scatterComplex(b, x.getMap()), x);
    EXPECT_FALSE(report.converged);
    EXPECT_NEAR(report.relativeResidual, s.residual(b, x), 1e-6);
  }
}

TEST(Symmetry, NamesAHermitianMatrix) {
  Splitting s = chain();
  s.t = Dense(masses, masses);
  s.t(3, 3) = s.t(8, 8) = 1e-17;
  s.t(3, 20) = 0.25;
  s.t(20, 3) = -0.25;
  EXPECT_THAT([&] { Solver(assembled(s)).compute(); }, refuses("is Hermitian"));
  s.t(20, 3) = 0.1;
  EXPECT_THAT([&] { Solver(assembled(s)).compute(); }, refuses("symmetric systems only; if"));
}

}  // namespace
}  // namespace Argand::test
