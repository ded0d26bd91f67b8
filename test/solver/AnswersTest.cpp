// Constraints and units that hide errors from the plain residual, against a dense solve.
#include <rapidcheck.h>

#include <gtest/gtest.h>

#include "argand/multigrid/Multigrid.hpp"
#include "argand/solver/Solver.hpp"
#include "argand/solver/Sweep.hpp"
#include "support/Errors.hpp"
#include "support/Sheet.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

/// A residual of 1e-8 leaves less than this on the sheet.
constexpr double accurate = 2e-6;

struct Solved {
  Report report;
  double error;
};

Solved solveSheet(const Sheet& sheet, const System& system, const ParameterList& parameters = {}) {
  MultiVector x(system.getComplexMap(), 1);
  const Report report =
      Solver(system, parameters).solve(scatterComplex(sheet.load(), x.getMap()), x);
  return {report, sheet.error(gatherComplex(x))};
}

/// "stationary" is refinement around factors in single precision. Multigrid gets a level below the
/// finest.
ParameterList parametersFor(const std::string& method) {
  ParameterList parameters;
  parameters.set("Method", method == "stationary" ? "direct" : method);
  if (method == "stationary") parameters.set("Outer Iteration", method).set("Precision", "single");
  if (method == "multigrid") parameters.set("Coarse Size", 200);
  return parameters;
}

template <class Item, std::size_t Count>
Item anyOf(const Item (&items)[Count]) {
  return items[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, Count))];
}

Sheet anySheet(std::ostream& log) {
  const Support support = anyOf(allSupports);
  const Units units = anyOf(allUnits);
  const unsigned seed = *rc::gen::resize(100, rc::gen::inRange(0U, 1000U));
  const double stiffness = anyOf({1e-9, 1.0, 2e11});
  log << support << ", " << units << ", seed " << seed << ", stiffness " << stiffness << '\n';
  return {support, units, seed, stiffness};
}

TEST(Answers, ThatConvergedAreRightInEveryFieldAndAnyUnits) {
  EXPECT_TRUE(rc::check([] {
    const Sheet sheet = anySheet(RC_LOG());
    const Layout layout = anyOf(allLayouts);
    const bool isAssembled = anyOf({false, false, true});
    const std::string method = anyOf({"auto", "direct", "multigrid", "multigrid", "I", "II", "III",
                                      "snss", "stationary", "none"});
    RC_LOG() << method << ", " << layout << (isAssembled ? ", assembled" : "");
    const bool mayFail =
        method == "none" || (sheet.hasMultipliers() && method != "auto" && method != "direct");
    ParameterList parameters = parametersFor(method);
    if (mayFail) parameters.set("Maximum Iterations", 80);
    try {
      const auto [report, error] = solveSheet(
          sheet, isAssembled ? sheet.assembled(layout) : sheet.system(layout), parameters);
      RC_ASSERT(report.converged || mayFail);
      if (!report.converged) return;
      RC_ASSERT(error <= accurate);
      RC_ASSERT(report.scaledResidual <= 1e-8);
    } catch (const NumericalError&) {
      RC_ASSERT(sheet.hasMultipliers() && mayFail);
    }
  }));
}

TEST(Answers, OfSweepsAreRightInEveryFieldAndAnyUnits) {
  const auto property = [] {
    const Sheet sheet = anySheet(RC_LOG());
    const bool isAdaptive = anyOf({true, true, true, false});
    const std::string method = sheet.hasMultipliers() ? "auto" : anyOf({"auto", "multigrid"});
    RC_LOG() << method << (isAdaptive ? ", adaptive" : ", warm starts");
    const Sweep sweep(sheet.model(anyOf(allLayouts)),
                      parametersFor(method).set("Sweep Method", isAdaptive ? "adaptive" : "full"));
    SweepRequest request;
    request.omegas = linearRange(0.2, Sheet::omega, isAdaptive ? 30 : 4);
    request.loads =
        Teuchos::rcp(new MultiVector(scatterComplex(sheet.load(), sweep.getComplexMap())));
    // Every unknown is a probe, as a saved solution would always be checked in full.
    request.probeUnknowns = sortedIndices(*sweep.getMap());
    std::vector<SweepPoint> points;
    RC_ASSERT(
        sweep.run(request, [&](const SweepPoint& point) { points.push_back(point); }).converged);
    // The point that was the least certain, and the last.
    const auto worst = std::max_element(points.begin(), points.end(), [](auto& a, auto& b) {
      return a.scaledResidual < b.scaledResidual;
    });
    RC_ASSERT(worst->scaledResidual <= 1e-8);
    for (const SweepPoint& point : {*worst, points.back()}) {
      Dense x(sheet.load().rows(), 1);
      for (int row = 0; row < x.rows(); ++row) x(row, 0) = point.responses[0][row];
      RC_ASSERT(sheet.error(x, point.omega) <= accurate);
    }
  };
  rc::detail::TestParams fewer = rc::detail::configuration().testParams;
  fewer.maxSuccess = 30;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), fewer);
  std::ostringstream message;
  printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

class Supported : public testing::TestWithParam<Support> {};

TEST_P(Supported, TakesAboutTheIterationsOfTheEliminatedModel) {
  const Sheet eliminated(Support::Eliminated, Units::Natural, 3);
  // An undamped large mass makes T singular, so Method I drops a half step and takes cheaper steps.
  for (const auto& [method, allowance] : {std::pair("multigrid", 1.3), std::pair("I", 2.0)}) {
    const int plain =
        solveSheet(eliminated, eliminated.system(), parametersFor(method)).report.iterations;
    for (const auto& [units, stiffness] :
         {std::pair(Units::Natural, 1e-9), std::pair(Units::Natural, 2e11),
          std::pair(Units::ByField, 1.0)}) {
      const Sheet sheet(GetParam(), units, 3, stiffness);
      for (const System& system : {sheet.system(), sheet.assembled()}) {
        const auto [report, error] = solveSheet(sheet, system, parametersFor(method));
        EXPECT_TRUE(report.converged);
        EXPECT_LE(error, accurate);
        EXPECT_LE(report.iterations, allowance * plain)
            << method << ", " << units << ", " << stiffness;
      }
    }
  }
}

TEST_P(Supported, IsNotTakenForMultipliers) {
  for (const double stiffness : {1e-9, 2e11}) {
    const Sheet sheet(GetParam(), Units::Natural, 3, stiffness, 8);
    EXPECT_THAT(solveSheet(sheet, sheet.system()).report.notes, says("small enough"));
  }
}

TEST_P(Supported, IsSweptFromFewFullSolves) {
  const Sheet sheet(GetParam(), Units::Natural, 3, 2e11);
  const Sweep sweep(sheet.model());
  SweepRequest request;
  request.omegas = linearRange(0.05, Sheet::omega, 60);
  request.loads =
      Teuchos::rcp(new MultiVector(scatterComplex(sheet.load(), sweep.getComplexMap())));
  const SweepReport report = sweep.run(request, {});
  EXPECT_TRUE(report.converged);
  EXPECT_LE(report.fullSolves, 16);
}

TEST_P(Supported, HasAnExactInverseAsAnOperator) {
  const Sheet sheet(GetParam(), Units::ByUnknown, 5, 1, 8);
  DirectSolver inverse(sheet.system());
  inverse.compute();
  EXPECT_LE(sheet.error(applyComplex(inverse, sheet.load())), 1e-9);
}

INSTANTIATE_TEST_SUITE_P(, Supported,
                         testing::Values(Support::Penalty, Support::CoupledPenalty,
                                         Support::UnitRows, Support::KeptColumns,
                                         Support::LargeMass),
                         testing::PrintToStringParamName());

TEST(Multipliers, GoToTheDirectSolverAtOnce) {
  for (const Support support : {Support::Multipliers, Support::DoubleMultipliers}) {
    const Sheet sheet(support, Units::Natural, 2, 2e11);
    for (const System& system : {sheet.system(), sheet.assembled()}) {
      const auto [report, error] = solveSheet(sheet, system);
      EXPECT_THAT(report.notes, says("multipliers"));
      EXPECT_EQ(report.method, "direct");
      EXPECT_LE(report.iterations, 4);
      EXPECT_LE(error, 1e-9);
    }
  }
}

TEST(Report, SeesTheErrorThatAPenaltyHidesFromThePlainResidual) {
  const Sheet sheet(Support::Penalty, Units::Natural, 1);
  const auto [report, error] =
      solveSheet(sheet, sheet.system(), parametersFor("none").set("Maximum Iterations", 3));
  EXPECT_GT(error, 0.1);
  EXPECT_FALSE(report.converged);
  EXPECT_LT(report.relativeResidual, 1e-14);
  EXPECT_GT(report.scaledResidual, 0.01);
}

/// Solves a small dense model, whose matrix is real but for a loss factor.
Solved solveSmall(const Dense& k, const Dense& b, const Dense& exact) {
  const auto map = makeMap(k.rows());
  const System system = System::fromParts(distribute(k, map), distribute(0.01 * k, map));
  MultiVector x(system.getComplexMap(), 1);
  const Report report = Solver(system).solve(scatterComplex(b, x.getMap()), x);
  double worst = 0;
  const Dense found = (1.0 + 0.01 * i) * gatherComplex(x);
  for (int row = 0; row < k.rows(); ++row)
    worst = std::max(worst, std::abs(found(row, 0) / exact(row, 0) - 1.0));
  return {report, worst};
}

TEST(Rounding, InTheForcesOfAPiezoelectricLayerDoesNotWithholdTheAnswer) {
  // Displacements and potentials in SI units, driven by charges. There are enough layers that their
  // residuals do not all happen to round to zero.
  constexpr int size = 20;
  Dense k(size, size);
  Dense b(size, 1);
  Dense exact(size, 1);
  for (int u = 0, v = 1; v < size; u += 2, v += 2) {
    k(u, u) = 7.3e9 + 1e8 * u;
    k(u, v) = k(v, u) = 0.37;
    k(v, v) = -1.9e-11;
    b(v, 0) = 3e-9 + 1e-9 * i;
    exact(v, 0) = b(v, 0) / (k(v, v) - k(u, v) * k(u, v) / k(u, u));
    exact(u, 0) = -k(u, v) / k(u, u) * exact(v, 0);
  }
  const auto [report, error] = solveSmall(k, b, exact);
  EXPECT_TRUE(report.converged);
  EXPECT_LE(error, 1e-13);
  EXPECT_LE(report.scaledResidual, 1e-13);
  EXPECT_GT(report.relativeResidual, 1e-8);
  EXPECT_THAT(report.notes, says("Only rounding"));
}

TEST(Rounding, AtTheResonanceOfUncoupledOscillatorsIsNoAnswer) {
  // Enough of them that their residuals do not all happen to round to zero.
  constexpr int size = 40;
  const auto map = makeMap(size);
  Dense k(size, size);
  Dense m(size, size);
  Dense b(size, 1);
  for (int row = 0; row < size; ++row) {
    m(row, row) = 0.7 + 0.013 * row;
    k(row, row) = (2 + 4e-15) * m(row, row);
    b(row, 0) = 0.3;
  }
  SecondOrderModel model;
  model.stiffness = distribute(k, map);
  model.mass = distribute(m, map);
  const System system = System::fromModel(model, std::sqrt(2.0));
  MultiVector x(system.getComplexMap(), 1);
  EXPECT_FALSE(Solver(system).solve(scatterComplex(b, x.getMap()), x).converged);
}

TEST(Rounding, ThatLeavesAResidualOfZeroAtAResonanceIsNoProof) {
  // With omega^2 as rounded, the answer is 1 and nothing else rounds. The true one is 0.95.
  constexpr int size = 3;
  const double omega = std::sqrt(2.0);
  const volatile double square = omega * omega;
  const double stiffness = 2 + 4e-15;
  const auto map = makeMap(size);
  SecondOrderModel model;
  model.stiffness = distribute(stiffness * Dense::identity(size), map);
  model.mass = distribute(Dense::identity(size), map);
  const System system = System::fromModel(model, omega);
  Dense b(size, 1);
  for (int row = 0; row < size; ++row) b(row, 0) = stiffness - square;
  MultiVector x(system.getComplexMap(), 1);
  const Report report = Solver(system).solve(scatterComplex(b, x.getMap()), x);
  EXPECT_EQ(report.relativeResidual, 0);
  EXPECT_FALSE(report.converged);
}

TEST(Rounding, ThatSpoilsTheAnswerIsNoExcuse) {
  // A chain of unit springs held at its first end, with one tie so stiff that its neighbours drown.
  constexpr int size = 12;
  Dense k(size, size);
  Dense exact(size, 1);
  Dense b(size, 1);
  b(size - 1, 0) = 0.7 + 0.3 * i;
  for (int row = 0; row < size; ++row) {
    const double spring = row == 6 ? 1e13 : 1;
    k(row, row) += spring;
    exact(row, 0) = b(size - 1, 0) / spring + (row > 0 ? exact(row - 1, 0) : 0);
    if (row == 0) continue;
    k(row - 1, row - 1) += spring;
    k(row, row - 1) = k(row - 1, row) = -spring;
  }
  const auto [report, error] = solveSmall(k, b, exact);
  EXPECT_GT(error, 1e-5);
  EXPECT_FALSE(report.converged);
  EXPECT_THAT(report.notes, says("Rounding allows no more"));
}

}  // namespace
}  // namespace Argand::test
