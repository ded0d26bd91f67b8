#include <cmath>

#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/solver/Sweep.hpp"
#include "support/Distributed.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Timers.hpp"

namespace Argand::test {
namespace {

/// A square membrane with unit masses, against the sum over all its modes.
class ManyResonances : public testing::Test {
 protected:
  static constexpr int grid = 72;
  static constexpr int source = 37 * grid + 17;
  static constexpr int receiver = 60 * grid + 53;
  static constexpr double lossFactor = 0.004;

  ManyResonances() {
    const double step = M_PI / (grid + 1);
    for (int p = 1; p <= grid; ++p) {
      for (int q = 1; q <= grid; ++q) {
        const auto shape = [&](int point) {
          const int row = point / grid;
          return 2.0 / (grid + 1) * std::sin(p * step * (row + 1)) *
                 std::sin(q * step * (point % grid + 1));
        };
        modes.emplace_back(4 - 2 * std::cos(p * step) - 2 * std::cos(q * step),
                           shape(source) * shape(receiver));
      }
    }
    std::sort(modes.begin(), modes.end());
  }

  SweepReport run(const char* method) {
    const Sweep sweep(
        model,
        ParameterList().set("Method", method).set("Tolerance", 1e-7).set("Precision", "double"));
    Dense load(grid * grid, 1);
    load(source, 0) = 1;
    request.loads = Teuchos::rcp(new MultiVector(scatterComplex(load, sweep.getComplexMap())));
    request.probeUnknowns = {receiver};
    const int before = callsOf("direct factorization");
    SweepReport report = sweep.run(request, [&](const SweepPoint& point) {
      Complex expected = 0;
      for (const auto& [value, product] : modes)
        expected += product / (Complex(1, lossFactor) * value - point.omega * point.omega);
      EXPECT_LE(std::abs(point.responses.at(0).at(0) - expected), 1e-6) << point.omega;
    });
    factorizations = callsOf("direct factorization") - before;
    EXPECT_TRUE(report.converged);
    return report;
  }

  Helmholtz matrices{grid, 0, (grid + 1.0) * (grid + 1.0)};
  SecondOrderModel model{matrices.laplacian(), matrices.damping(), {}, lossFactor};
  SweepRequest request;
  std::vector<std::pair<double, double>> modes;  ///< eigenvalue, and the product of two entries
  int factorizations = 0;
};

TEST_F(ManyResonances, TakeAFewRealFactorizationsAndAreAllFound) {
  request.omegas = linearRange(0.001, 0.56, 300);
  request.wantsResonances = true;
  const SweepReport report = run("direct");
  EXPECT_THAT(report.notes, says("real factors"));
  EXPECT_GT(report.basisSize, 100);

  const Complex turn = std::sqrt(Complex(1, lossFactor));
  std::vector<double> expected;
  for (const auto& mode : modes) {
    const double omega = std::sqrt(mode.first) * turn.real();
    if (omega < 0.56 && (expected.empty() || omega > expected.back() + 1e-9))
      expected.push_back(omega);
  }
  EXPECT_LT(3 * report.fullSolves, static_cast<int>(expected.size()));
  // Rounding may bring in the second of two equal modes.
  std::vector<double> found;
  for (const Resonance& resonance : report.resonances) {
    if (found.empty() || resonance.omega > found.back() + 1e-9) found.push_back(resonance.omega);
    EXPECT_NEAR(resonance.dampingRatio, turn.imag() / std::abs(turn), 1e-8);
  }
  EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-9), expected));
}

TEST_F(ManyResonances, TenOfThemWasteNoFactorizationUnderMultigrid) {
  request.omegas = linearRange(0.01, 0.235, 60);
  const SweepReport report = run("multigrid");
  EXPECT_LE(report.fullSolves, 20);
  EXPECT_EQ(factorizations, report.fullSolves);
}

}  // namespace
}  // namespace Argand::test
