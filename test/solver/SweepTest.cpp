#include <cmath>

#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "argand/solver/Sweep.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"
#include "support/Timers.hpp"

namespace Argand::test {
namespace {

/// A string of 80 unequal masses with a dashpot, against dense solves.
class Sweeping : public testing::Test {
 protected:
  static constexpr int size = 80;

  Sweeping() {
    const Dense random = randomReal(size, 1, 5);
    for (int row = 0; row < size; ++row) {
      k(row, row) = 2;
      if (row > 0) k(row, row - 1) = k(row - 1, row) = -1;
      m(row, row) = 1 + 0.3 * random(row, 0).real();
    }
    c(30, 30) = 0.01;
    request.probeUnknowns = {0, 41};
  }

  /// The lowest, undamped.
  std::vector<double> resonances(std::size_t count) const {
    std::vector<double> result;
    for (const auto value : eigenvalues(inverse(m) * k)) result.push_back(std::sqrt(value.real()));
    std::sort(result.begin(), result.end());
    result.resize(count);
    return result;
  }

  Sweep makeSweep() {
    const auto map = makeMap(size, layout);
    SecondOrderModel model{distribute(k, map), distribute(m, map), distribute(c, map), lossFactor};
    const auto imaginaryPart = [&](const Dense& a) {
      const auto part = distribute(-i * a, map);
      return part->getFrobeniusNorm() > 0 ? part : Teuchos::null;
    };
    model.imaginaryStiffness = imaginaryPart(k);
    model.imaginaryMass = imaginaryPart(m);
    model.imaginaryDamping = imaginaryPart(c);
    for (const auto& [matrix, factor] : terms)
      model.terms.push_back({distribute(matrix, map), factor, imaginaryPart(matrix)});
    Sweep sweep(model, parameters);
    request.loads = Teuchos::rcp(new MultiVector(scatterComplex(b, sweep.getComplexMap())));
    request.probeVectors = Teuchos::rcp(new MultiVector(scatter(output, map)));
    return sweep;
  }

  /// With the load's factor moved into it.
  Dense matrixAt(double w) const {
    Dense a = Splitting{k, w * w * m, w * c + lossFactor * k}.matrix();
    for (const auto& [matrix, factor] : terms) a = a + factor(w) * matrix;
    return (request.loadFactor ? 1.0 / request.loadFactor(w) : 1) * a;
  }

  /// Those of K + i w C - w^2 M in the band, from its companion matrix.
  std::vector<Complex> poles() const {
    const Dense top = inverse(m) * (Complex(1, lossFactor) * k);
    const Dense damped = inverse(m) * (i * c);
    Dense companion(2 * size, 2 * size);
    for (int row = 0; row < size; ++row) {
      companion(row, size + row) = 1;
      for (int column = 0; column < size; ++column) {
        companion(size + row, column) = top(row, column);
        companion(size + row, size + column) = damped(row, column);
      }
    }
    std::vector<Complex> result;
    for (const Complex pole : eigenvalues(companion)) {
      if (pole.real() > request.omegas.front() && pole.real() < request.omegas.back())
        result.push_back(pole);
    }
    std::sort(result.begin(), result.end(),
              [](Complex a, Complex b) { return a.real() < b.real(); });
    return result;
  }

  static void expectPoles(const SweepReport& report, const std::vector<Complex>& expected) {
    ASSERT_EQ(report.resonances.size(), expected.size());
    for (std::size_t j = 0; j < expected.size(); ++j) {
      const Resonance& found = report.resonances[j];
      EXPECT_NEAR(found.omega, expected[j].real(), 1e-8);
      EXPECT_NEAR(found.dampingRatio, expected[j].imag() / std::abs(expected[j]), 1e-7);
      EXPECT_LE(found.residual, 1e-7);
    }
  }

  void expectHolds(const ReducedModel& part, const std::vector<double>& omegas) const {
    const auto dense = [](const ReducedModel::Matrix& given) {
      Dense a(given.rows, given.columns);
      std::copy(given.values.begin(), given.values.end(), &a(0, 0));
      return a;
    };
    for (const double w : omegas) {
      Dense a = dense(part.polynomial[0]) + w * dense(part.polynomial[1]) +
                w * w * dense(part.polynomial[2]);
      for (std::size_t j = 0; j < terms.size(); ++j)
        a = a + terms[j].second(w) * dense(part.terms[j]);
      const Dense x = solve(matrixAt(w), b);
      EXPECT_LE(std::abs((dense(part.probes) * solve(a, dense(part.loads)))(1, 0) - x(41, 0)),
                1e-6 * norm(x))
          << w;
    }
  }

  void expectRight(const SweepPoint& point) const {
    const double w = point.omega;
    EXPECT_EQ(w, request.omegas.at(point.index));
    EXPECT_EQ(point.converged, point.relativeResidual <= 1e-8);
    ASSERT_EQ(point.responses.size(), point.converged ? b.columns() : 0U);
    if (!point.converged) return;
    const Dense x = solve(matrixAt(w), b);
    for (int load = 0; load < b.columns(); ++load) {
      Complex weighted = 0;
      for (int row = 0; row < size; ++row) weighted += output(row, 0) * x(row, load);
      const std::vector<Complex> expected = {x(0, load), x(41, load), weighted};
      ASSERT_EQ(point.responses[load].size(), 3U);
      for (int probe = 0; probe < 3; ++probe) {
        EXPECT_LE(std::abs(point.responses[load][probe] - expected[probe]),
                  1e-5 * norm(x.select({load})))
            << w;
      }
    }
    const bool wanted =
        std::count(request.solutionsAt.begin(), request.solutionsAt.end(), point.index) > 0;
    ASSERT_EQ(point.solution.is_null(), !wanted);
    if (!wanted) return;
    const Dense image = matrixAt(w) * gatherComplex(*point.solution);
    double worst = 0;
    for (int load = 0; load < b.columns(); ++load)
      worst = std::max(worst, relativeError(image.select({load}), b.select({load})));
    EXPECT_NEAR(worst, point.relativeResidual, 1e-11);
  }

  SweepReport run() {
    std::vector<int> arrivals(request.omegas.size());
    const Sweep sweep = makeSweep();
    points.assign(request.omegas.size(), {});
    SweepReport report = sweep.run(request, [&](const SweepPoint& point) {
      ++arrivals.at(point.index);
      points.at(point.index) = point;
      expectRight(point);
    });
    EXPECT_THAT(arrivals, testing::Each(1));
    const auto inFull = std::count_if(points.begin(), points.end(),
                                      [](const auto& point) { return point.solvedInFull; });
    EXPECT_TRUE(report.fullSolves == inFull || request.wantsResonances ||
                request.wantsReducedModels);
    return report;
  }

  Dense k{size, size};
  Dense m{size, size};
  Dense c{size, size};
  std::vector<std::pair<Dense, FrequencyFunction>> terms;
  double lossFactor = 0.02;
  Dense b = randomComplex(size, 1, 1);
  Dense output = randomReal(size, 1, 9);
  Layout layout = Layout::Uniform;
  ParameterList parameters;
  SweepRequest request{linearRange(0, 0.4, 50), {}, {}, {}, {}};
  std::vector<SweepPoint> points;
};

TEST_F(Sweeping, TakesComplexMaterials) {
  for (int row = 50; row < size; ++row) {
    for (const int end : {row - 1, row}) k(end, end) += 0.2 * i;
    k(row, row - 1) = k(row - 1, row) = -1.0 - 0.2 * i;
    m(row, row) *= 1.0 - 0.1 * i;
  }
  c(30, 30) += 0.005 * i;
  request.solutionsAt = {3, 40};
  const SweepReport report = run();
  EXPECT_TRUE(report.converged);
  EXPECT_LT(report.fullSolves, 25);
}

TEST_F(Sweeping, MatchesDenseSolvesAtThePeaksTooFromAFewFullSolves) {
  for (const double peak : resonances(10)) request.omegas.push_back(peak);
  request.solutionsAt = {0, 17, 25, 55};
  for (const Layout each : {Layout::Uniform, Layout::Scattered, Layout::EmptyRank}) {
    layout = each;
    const SweepReport report = run();
    EXPECT_TRUE(report.converged);
    EXPECT_LE(report.fullSolves, 15);
  }
}

TEST_F(Sweeping, TakesAnyNumberOfTermsAndLoadsThatVary) {
  for (int term = 0; term < 6; ++term) {
    Dense spring(size, size);
    spring(10 * term, 10 * term) = spring(10 * term + 3, 10 * term + 3) = Complex(1, 0.1 * term);
    spring(10 * term, 10 * term + 3) = spring(10 * term + 3, 10 * term) = Complex(-1, -0.1 * term);
    terms.emplace_back(spring,
                       [term](double w) { return 0.1 * std::pow(i * w, 0.2 * term - 0.3); });
  }
  b = randomComplex(size, 3, 1);
  request.omegas = linearRange(0.02, 0.4, 50);
  request.loadFactor = [](double w) { return w * w * std::exp(i * w); };
  request.solutionsAt = {7, 30};
  layout = Layout::Scattered;
  const SweepReport report = run();
  EXPECT_TRUE(report.converged);
  EXPECT_LE(report.fullSolves, 20);
}

TEST_F(Sweeping, NamesAFactorThatIsNotFiniteOrNotTheSameOnAllRanks) {
  const int rank = makeMap(size)->getComm()->getRank();
  const auto failsOnOneRank = [&](double w) {
    return Complex(rank == 0 && w > 0.3 ? HUGE_VAL : 0);
  };
  request.loadFactor = failsOnOneRank;
  EXPECT_THAT([&] { return run(); }, refuses("the factor of the loads"));
  request.loadFactor = {};
  terms = {{c, [](double) { return 0.0; }}, {c, failsOnOneRank}};
  EXPECT_THAT([&] { return run(); }, refuses("the factor of term 2"));
  if (makeMap(size)->getComm()->getSize() == 1) return;
  terms = {{c, [&](double) { return Complex(rank); }}};
  EXPECT_THAT([&] { return run(); }, refuses("not the same on all ranks"));
}

TEST_F(Sweeping, FindsEveryResonanceFromTheEndsOfTheBandAlone) {
  request.omegas = {0.01, 0.6};
  request.wantsResonances = true;
  c(30, 30) = 0.2;
  const std::vector<Complex> expected = poles();
  ASSERT_GT(expected.size(), 12U);
  for (const int limit : {0, 30}) {
    parameters.set("Sweep Basis Size", limit);
    layout = limit == 0 ? Layout::EmptyRank : Layout::Uniform;
    expectPoles(run(), expected);
  }
}

TEST_F(Sweeping, FindsTheResonancesOfFurtherTermsAndOfAnUndampedModel) {
  request.omegas = linearRange(0.01, 0.4, 20);
  request.wantsResonances = true;
  const std::vector<Complex> expected = poles();
  // The two terms cancel but for the dashpot, and neither is a polynomial.
  terms = {{c, [](double w) { return i * w + std::sin(20 * w); }},
           {c, [](double w) { return -std::sin(20 * w); }}};
  c = Dense(size, size);
  expectPoles(run(), expected);
  terms.clear();
  lossFactor = 0;
  expectPoles(run(), poles());
}

TEST_F(Sweeping, GivesReducedModelsThatHoldBetweenItsFrequencies) {
  terms = {{c, [](double w) { return 20.0 * std::sqrt(i * w); }}};
  request.omegas = {0.05, 0.6};
  request.wantsReducedModels = true;
  parameters.set("Sweep Basis Size", 30);
  const SweepReport report = run();
  ASSERT_GT(report.reducedModels.size(), 1U);
  double covered = 0.05;
  for (const ReducedModel& part : report.reducedModels) {
    EXPECT_EQ(part.lowestOmega, std::exchange(covered, part.highestOmega));
    expectHolds(part, linearRange(part.lowestOmega, part.highestOmega, 4));
  }
  EXPECT_EQ(covered, 0.6);
  parameters.set("Sweep Method", "full");
  EXPECT_THROW(run(), ParameterError);
}

TEST_F(Sweeping, GivesAReducedModelThatHoldsInAClusterBetweenThePilots) {
  m = Dense::identity(size);
  k = m + 0.001 * k;
  c = Dense(size, size);
  lossFactor = 1e-4;
  request.omegas = {0.05, 2};
  request.wantsReducedModels = true;
  const SweepReport report = run();
  ASSERT_EQ(report.reducedModels.size(), 1U);
  expectHolds(report.reducedModels[0], linearRange(1, 1.002, 12));
}

TEST_F(Sweeping, FindsTheDampingOfARoughTableAndOwnsItsError) {
  request.omegas = {0.1, 0.4};
  request.wantsResonances = true;
  c = Dense(size, size);
  lossFactor = 0.1;
  const std::vector<Complex> expected = poles();
  terms = {{k, [](double w) { return 1e-3 * std::abs(std::remainder(2000 * w, 2.0)); }}};
  const SweepReport report = run();
  EXPECT_THAT(report.warnings, testing::IsEmpty());
  EXPECT_EQ(report.resonances.size(), expected.size());
  for (const Resonance& found : report.resonances) {
    EXPECT_NEAR(found.dampingRatio, 0.05, 1e-3);
    EXPECT_GT(found.residual, 1e-7);
  }
}

TEST_F(Sweeping, StatesTheResidualThatTheSolutionHas) {
  run();
  const std::vector<SweepPoint> estimated = points;
  for (int index = 0; index < 50; ++index) request.solutionsAt.push_back(index);
  run();
  for (int index = 0; index < 50; ++index) {
    EXPECT_NEAR(estimated[index].relativeResidual, points[index].relativeResidual, 1e-11);
  }
}

TEST_F(Sweeping, WorksWithEveryMethodAndSeveralLoads) {
  b = randomComplex(size, 2, 1);
  request.omegas = {0.3, -0.1, 0.1, 0, 0.1, 0.2};
  for (const char* method : {"multigrid", "direct", "I", "III"}) {
    for (const char* innermost : {"muelu", "direct"}) {
      SCOPED_TRACE(std::string(method) + ' ' + innermost);
      parameters.set("Method", method).set("Innermost", innermost);
      EXPECT_EQ(run().method, method);
      EXPECT_THAT(points, testing::Each(testing::Field(&SweepPoint::converged, true)));
    }
  }
}

TEST_F(Sweeping, NeedsNoMoreSolvesForAMatrixSymmetricToSevenDigits) {
  const int symmetric = run().fullSolves;
  for (int row = 1; row < size; row += 2) k(row, row - 1) *= 1 + 3e-7;
  EXPECT_LE(run().fullSolves, symmetric + 1);
}

TEST_F(Sweeping, CanSolveEveryFrequencyInFull) {
  parameters.set("Sweep Method", "full");
  const SweepReport report = run();
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.fullSolves, 50);
}

TEST_F(Sweeping, SplitsABandThatOneBasisCannotServe) {
  request.omegas = linearRange(0.01, 0.7, 300);
  parameters.set("Sweep Basis Size", 24);
  const SweepReport report = run();
  EXPECT_TRUE(report.converged);
  EXPECT_LT(report.fullSolves, 150);
  EXPECT_THAT(report.notes, says("was split"));
}

TEST_F(Sweeping, MarksAnUndampedResonanceAndGoesOn) {
  lossFactor = 0;
  c = Dense(size, size);
  const double peak = resonances(3).back();
  request.omegas.push_back(peak);
  for (const char* how : {"adaptive", "full"}) {
    parameters.set("Sweep Method", how);
    const SweepReport report = run();
    EXPECT_FALSE(report.converged);
    EXPECT_THAT(report.failedOmegas, testing::ElementsAre(peak));
    EXPECT_THAT(report.notes, says("At omega"));
  }
}

TEST_F(Sweeping, GivesZeroForAZeroLoad) {
  b = Dense(size, 1);
  EXPECT_EQ(run().fullSolves, 1);
}

TEST_F(Sweeping, EstimatesTheTimeLeft) {
  // One factorization may serve the whole band, but this method sets up many times.
  parameters.set("Method", "I");
  Sweep sweep = makeSweep();
  std::vector<SweepProgress> seen;
  sweep.setProgressCallback([&](const SweepProgress& now) { seen.push_back(now); });
  const SweepReport report = sweep.run(request, {});
  ASSERT_EQ(seen.size(), static_cast<std::size_t>(report.fullSolves));
  EXPECT_LT(seen.front().secondsLeft, 0);
  EXPECT_GT(seen.back().secondsLeft, 0);
  EXPECT_GT(seen.back().finished, 0);
}

TEST_F(Sweeping, RefusesARequestThatDoesNotFit) {
  const Sweep sweep = makeSweep();
  const auto expectRefused = [&](const auto& change, const char* words) {
    SweepRequest wrong = request;
    change(wrong);
    EXPECT_THAT([&] { return sweep.run(wrong, {}); }, refuses(words));
  };
  expectRefused([](SweepRequest& r) { r.omegas.clear(); }, "no frequencies");
  expectRefused([](SweepRequest& r) { r.omegas[3] = std::nan(""); }, "omega is");
  expectRefused([](SweepRequest& r) { r.loads = Teuchos::null; }, "no loads");
  expectRefused([](SweepRequest& r) { r.probeUnknowns = {size}; }, "the probe 80");
  expectRefused([](SweepRequest& r) { r.probeVectors = r.loads; }, "probe vectors");
  expectRefused([](SweepRequest& r) { r.solutionsAt = {50}; }, "position 50");
}

TEST(Sweep, CoarsensAndAnalysesOnceForAllFrequencies) {
  const Helmholtz problem(40, 0, 10);
  for (const char* method : {"multigrid", "I"}) {
    const Sweep sweep({problem.laplacian(), problem.damping(), {}, 0.02},
                      ParameterList().set("Method", method).set("Sweep Method", "full"));
    const auto load = Teuchos::rcp(new MultiVector(sweep.getComplexMap(), 1));
    detail::fillRandom(*load);
    const auto workFor = [&](const std::vector<double>& omegas) {
      const int before = symbolicSteps();
      EXPECT_TRUE(sweep.run({omegas, load, {}, {}, {}}, {}).converged);
      return symbolicSteps() - before;
    };
    const int once = workFor({3});
    EXPECT_GT(once, 0);
    EXPECT_EQ(workFor({1, 2, 2.5, 3}), once) << method;
  }
}

TEST(Ranges, HaveExactEnds) {
  EXPECT_THAT(linearRange(1, 2, 3), testing::ElementsAre(1, 1.5, 2));
  EXPECT_THAT(linearRange(1, 2, 1), testing::ElementsAre(1));
  EXPECT_THAT(logarithmicRange(0.1, 10, 3),
              testing::ElementsAre(0.1, testing::DoubleNear(1, 1e-14), 10));
  EXPECT_THAT([] { logarithmicRange(0, 1, 5); }, refuses("positive"));
  EXPECT_THAT([] { linearRange(0, 1, 0); }, refuses("at least 1"));
}

}  // namespace
}  // namespace Argand::test
