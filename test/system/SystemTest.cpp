#include <limits>

#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/solver/Solver.hpp"
#include "argand/system/BlockOperator.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

class Systems : public testing::Test {
 protected:
  static double errorOf(const System& system, const Dense& expected) {
    return relativeError(matrixOf(BlockOperator(system)), realForm(expected));
  }

  Splitting s = randomSplitting(13);
  RCP<const Map> map = makeMap(13);
  RCP<const CrsMatrix> w1 = distribute(s.w1, map);
  RCP<const CrsMatrix> w2 = distribute(s.w2, map);
  RCP<const CrsMatrix> t = distribute(s.t, map);
};

TEST_F(Systems, TestMatricesAreDefiniteWithAnIndefiniteDifferenceAndDoNotCommute) {
  const auto lowest = [](const Dense& a) {
    double value = std::numeric_limits<double>::infinity();
    for (const Complex eigenvalue : eigenvalues(a)) value = std::min(value, eigenvalue.real());
    return value;
  };
  for (const Dense& a : {s.w1, s.w2, s.t}) EXPECT_GT(lowest(a), 0);
  EXPECT_LT(lowest(s.w1 - s.w2), 0);
  EXPECT_LT(lowest(s.w2 - s.w1), 0);
  EXPECT_GT(relativeError(s.w1 * s.w2, s.w2 * s.w1), 0.1);
  EXPECT_GT(relativeError(s.w1 * s.t, s.t * s.w1), 0.1);
  EXPECT_GT(relativeError(s.w2 * s.t, s.t * s.w2), 0.1);
}

TEST_F(Systems, CombineEveryKindOfDamping) {
  const double omega = 1.7;
  const Dense damping = s.t + 0.3 * s.w2 + 0.05 * s.w1;
  EXPECT_LT(errorOf(System::fromModel({w1, w2, t, 0.02, 0.3, 0.05}, omega),
                    s.w1 - omega * omega * s.w2 + i * (omega * damping + 0.02 * s.w1)),
            1e-14);
}

TEST_F(Systems, ApplyEveryKindOfDampingToComplexMatrices) {
  const double omega = 1.7;
  const Dense parts[] = {0.2 * randomSpd(13, 7), -0.1 * randomSpd(13, 8), 0.3 * randomSpd(13, 9)};
  const Dense b = randomComplex(13, 1, 1);
  // Each bit says whether one of the three matrices is complex, which makes up to six terms.
  for (int complex = 1; complex < 8; ++complex) {
    SecondOrderModel model{w1, w2, t, 0.02, 0.3, 0.05, 0.04};
    const auto sum = [&](int which, const Dense& real, RCP<const CrsMatrix>& imaginary) {
      if ((complex >> which) % 2 == 0) return real;
      imaginary = distribute(parts[which], makeMap(13, Layout::Scattered));
      return real + i * parts[which];
    };
    const Dense k = sum(0, s.w1, model.imaginaryStiffness);
    const Dense m = sum(1, s.w2, model.imaginaryMass);
    const Dense c = sum(2, s.t, model.imaginaryDamping) + 0.3 * m + 0.05 * k;
    const Dense a = k - omega * omega * m + i * (omega * c + 0.02 * k + 0.04 * omega * omega * m);
    EXPECT_LT(errorOf(System::fromModel(model, omega), a), 1e-14) << complex;

    Solver solver(System::fromModel(model, 0.5), ParameterList());
    solver.compute();
    solver.setFrequency(omega);
    MultiVector x(makeComplexMap(*map), 1);
    const Report report = solver.solve(scatterComplex(b, x.getMap()), x);
    EXPECT_TRUE(report.converged) << complex;
    EXPECT_NEAR(relativeError(a * gatherComplex(x), b), report.relativeResidual, 1e-13) << complex;
    EXPECT_LT(relativeError(gatherComplex(x), solve(a, b)), 1e-6) << complex;
  }
}

TEST_F(Systems, RefuseAnImaginaryPartByName) {
  SecondOrderModel model{w1, w2, t};
  model.imaginaryMass = distribute(randomSpd(14, 1), makeMap(14));
  EXPECT_THAT([&] { System::fromModel(model, 1); }, refuses("the imaginary part of the mass"));
  model.imaginaryMass = distribute(randomReal(13, 13, 1), map);
  EXPECT_THAT([&] { Solver(System::fromModel(model, 1)).compute(); },
              refuses("the imaginary part of the mass is not symmetric"));
}

TEST_F(Systems, NeedNoDampingMatrix) {
  EXPECT_LT(errorOf(System::fromModel({w1, w2, Teuchos::null, 0.1}, 2),
                    s.w1 - 4.0 * s.w2 + 0.1 * i * s.w1),
            1e-14);
}

TEST_F(Systems, TakeTheFirstMatrixsDistributionWhateverTheOthersHave) {
  const auto scattered = makeMap(13, Layout::Scattered);
  const auto lopsided = makeMap(13, Layout::EmptyRank);
  const auto first = distribute(s.w1, lopsided, scattered);
  const System system = System::fromSplitting(first, w2, distribute(s.t, lopsided));
  EXPECT_TRUE(system.getMap()->isSameAs(*scattered));
  EXPECT_TRUE(system.getComplexMap()->isSameAs(*makeComplexMap(*scattered)));
  EXPECT_LT(errorOf(system, s.matrix()), 1e-14);

  const Dense b = randomComplex(13, 1, 1);
  for (const char* method : {"I", "II", "III", "snss"}) {
    Solver solver(system, ParameterList().set("Method", method));
    MultiVector x(system.getComplexMap(), 1);
    EXPECT_TRUE(solver.solve(scatterComplex(b, x.getMap()), x).converged) << method;
    EXPECT_LE(s.residual(b, x), 1e-8) << method;
  }
}

TEST_F(Systems, RefuseAMissingMatrixByName) {
  EXPECT_THAT([&] { System::fromSplitting(Teuchos::null, w2, t); }, refuses("W1"));
  EXPECT_THAT([&] { System::fromSplitting(w1, Teuchos::null, t); }, refuses("W2"));
  const SecondOrderModel massless{w1, Teuchos::null, t};
  EXPECT_THAT([&] { System::fromModel(massless, 1); }, refuses("mass"));
}

TEST_F(Systems, RefuseAnotherSizeAndGiveBoth) {
  const auto larger = distribute(randomSpd(14, 1), makeMap(14));
  EXPECT_THAT([&] { System::fromSplitting(w1, larger, t); },
              testing::AllOf(refuses("13"), refuses("14"), refuses("W2")));
}

TEST_F(Systems, RefuseARectangularMatrix) {
  const auto wide = distribute(randomReal(13, 15, 1), map, makeMap(15));
  EXPECT_THAT([&] { System::fromSplitting(w1, w2, wide); }, refuses("15"));
}

TEST_F(Systems, RefuseAMatrixThatIsStillBeingFilled) {
  const auto open = Teuchos::rcp(new CrsMatrix(map, 1));
  EXPECT_THAT([&] { System::fromSplitting(w1, open, t); }, refuses("fillComplete"));
}

TEST_F(Systems, RefuseAMatrixWithOtherIndices) {
  const auto renumbered = distribute(s.t, makeMap(13, Layout::Gapped));
  EXPECT_THROW(BlockOperator(System::fromSplitting(w1, w2, renumbered)), InputError);
}

TEST_F(Systems, RefuseOnEveryRankANaNThatOneRankHolds) {
  s.w2(12, 12) = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THAT([&] { Solver(s.system()).compute(); }, refuses("W2"));
}

TEST_F(Systems, RefuseCoefficientsThatAreNotFinite) {
  const double infinity = std::numeric_limits<double>::infinity();
  EXPECT_THROW(System::fromModel({w1, w2, t}, infinity), InputError);
  EXPECT_THROW(System::fromModel({w1, w2, t, infinity}, 1), InputError);
}

}  // namespace
}  // namespace Argand::test
