// The direct solver on matrices that are large enough to be ordered, compressed and priced.
#include <gtest/gtest.h>

#include "argand/core/detail/Collective.hpp"
#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/direct/detail/Pricing.hpp"
#include "multigrid/Lattice.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

using detail::DirectPackage;
using detail::DirectSolve;
using detail::FactorOptions;
using detail::Precision;

FactorOptions exactFactors(int nodeSize) {
  return {Precision::Double, DirectPackage::Auto, nodeSize};
}

FactorOptions roughFactors(int nodeSize, DirectPackage package = DirectPackage::Auto) {
  return {Precision::Single, package, nodeSize, true};
}

/// The error in a chosen solution, whose load comes from the formula.
double errorOfFactors(DirectSolve& direct, const SparseFormula& formula,
                      const detail::MatrixFamily& family, Complex shift) {
  direct.factor(family, weightsOf({1, shift}));
  const Dense x = randomComplex(formula.size, 1, 1);
  return relativeError(applyToEach(direct, formula.times(x, shift), family.partition()), x);
}

/// Each analysis serves an indefinite matrix and then a definite one.
void expectGoodFactors(const SparseFormula& formula, int nodeSize,
                       Layout layout = Layout::Uniform) {
  const auto family = formula.family(layout);
  for (const FactorOptions& options : {exactFactors(nodeSize), roughFactors(nodeSize),
                                       roughFactors(nodeSize, DirectPackage::Mumps)}) {
    const auto direct = DirectSolve::analyse<2>(family, options);
    for (const Complex shift : {Complex(-9, 1), Complex(1, 0)}) {
      EXPECT_LE(errorOfFactors(*direct, formula, family, shift), options.mayBeRough ? 1e-4 : 1e-12)
          << direct->description() << ' ' << layout << ' ' << shift;
    }
  }
}

class SparseFactors : public testing::Test {
 protected:
  void SetUp() override {
    if (!hasMumps()) GTEST_SKIP() << "Argand was built without MUMPS";
  }
};

TEST_F(SparseFactors, InvertSolidsWithSupports) {
  for (const Layout layout : orderedLayouts)
    expectGoodFactors(withSupports(lattice({8, 8, 9}, 3), 11), 3, layout);
}

TEST_F(SparseFactors, InvertQuadraticElements) {
  expectGoodFactors(lattice({11, 11, 13}, 1, 2), 1);
  expectGoodFactors(lattice({31, 21, 1}, 2, 2), 2);
}

TEST_F(SparseFactors, FindTheNodesThatTheyAreNotTold) {
  const SparseFormula plate = lattice({30, 30, 1}, 3);
  const auto family = plate.family();
  const double known = DirectSolve::analyse<2>(family, roughFactors(3))->cost().operations;
  for (const int nodeSize : {1, 2}) {
    const auto direct = DirectSolve::analyse<2>(family, roughFactors(nodeSize));
    EXPECT_LE(direct->cost().operations, 1.3 * known);
    EXPECT_LE(errorOfFactors(*direct, plate, family, {-9, 1}), 1e-4);
  }
}

TEST_F(SparseFactors, TakeCompleteGraphsDenseRowsAndLooseParts) {
  expectGoodFactors(lattice({2, 2, 1}, 50), 1);
  const SparseFormula sheet = lattice({40, 40, 1}, 1);
  const auto arrow = [&](int r, const SparseFormula::Put& put) {
    if (r < sheet.size) sheet.row(r, put);
    for (int c = r < sheet.size ? sheet.size : 0; c <= sheet.size; ++c) put(c, c == r ? 50 : 0.01);
  };
  const SparseFormula withDenseRow{sheet.size + 1, 1, arrow};
  expectGoodFactors(withDenseRow, 1);
  EXPECT_LE(DirectSolve::analyse<2>(withDenseRow.family(), {})->cost().entries, 1e5);
  const auto blocks = [](int r, const SparseFormula::Put& put) {
    for (int c = r / 10 * 10; c < r / 10 * 10 + 10; ++c) put(c, c == r ? 20 : 1);
  };
  expectGoodFactors({500, 1, blocks}, 1);
}

TEST_F(SparseFactors, OfLowRankAreCloseAndSymmetric) {
  const SparseFormula solid = lattice({15, 15, 15}, 4);
  const auto family = solid.family();
  FactorOptions options = roughFactors(4, DirectPackage::Mumps);
  options.isCoarse = true;
  const auto direct = DirectSolve::analyse<2>(family, options);
  EXPECT_LE(errorOfFactors(*direct, solid, family, {-9, 1}), 0.05);
  const Dense loads = randomComplex(solid.size, 2, 2);
  const Dense responses = applyToEach(*direct, loads, family.partition());
  std::array<Complex, 2> work{};
  for (int r = 0; r < solid.size; ++r) {
    for (const int c : {0, 1}) work[c] += loads(r, c) * responses(r, 1 - c);
  }
  EXPECT_LE(std::abs(work[0] - work[1]), 1e-3 * std::abs(work[0]));
}

TEST_F(SparseFactors, SolveAPanelLikeItsColumns) {
  // It is large enough for a second rank to take a part.
  const SparseFormula solid = withSupports(lattice({10, 10, 12}, 3), 11);
  const auto family = solid.family();
  const auto direct = DirectSolve::analyse<2>(family, roughFactors(3));
  const Complex shift(-9, 1);
  direct->factor(family, weightsOf({1, shift}));
  EXPECT_LE(errorOfPanel(*direct, solid, family.partition(), shift), 1e-4);
}

TEST_F(SparseFactors, OfSmallDefiniteAndCoarseMatricesNeedNoPackage) {
  const SparseFormula solid = withSupports(lattice({7, 8, 9}, 2), 11);
  const auto family = solid.family(Layout::EmptyRank);
  for (const auto& [precision, tolerance] :
       {std::pair{Precision::Double, 1e-12}, {Precision::Single, 1e-4}}) {
    FactorOptions options{precision, DirectPackage::Auto, 2};
    const auto real = DirectSolve::analyse<1>(family, options);
    real->factor(family, weightsOf({1, 1}));
    const Dense x = randomReal(solid.size, 1, 1);
    EXPECT_LE(relativeError(applyToEach(*real, solid.times(x, 1), family.partition(), 1), x),
              tolerance);
    EXPECT_THAT(real->package(), testing::HasSubstr("Argand"));
    EXPECT_THAT(
        [&] {
          real->factor(family, weightsOf({1, -9}));
        },
        refuses<NumericalError>("not positive definite"));

    options.isCoarse = true;
    const auto coarse = DirectSolve::analyse<2>(family, options);
    EXPECT_LE(errorOfFactors(*coarse, solid, family, {-9, 1}), tolerance);
    EXPECT_LE(errorOfPanel(*coarse, solid, family.partition(), {-9, 1}), tolerance);
    EXPECT_THAT(coarse->package(), testing::HasSubstr("Argand"));
  }
}

TEST_F(SparseFactors, RetreatToPivotingAtAZeroPivot) {
  // The diagonal is zero, and each row leans on its partner. Both halves meet a zero pivot.
  const SparseFormula sheet = lattice({20, 20, 7}, 2);
  const auto row = [&](int r, const SparseFormula::Put& put) {
    sheet.row(r, [&](int c, double value) { put(c, c == r ? 0 : c == (r ^ 1) ? 50 : value); });
  };
  const SparseFormula hollow{sheet.size, 2, row};
  const auto family = hollow.family();
  for (const auto package : {DirectPackage::Auto, DirectPackage::Mumps}) {
    const auto direct = DirectSolve::analyse<2>(family, roughFactors(2, package));
    EXPECT_LE(errorOfFactors(*direct, hollow, family, {100, 1}), 1e-4);
    EXPECT_THAT(direct->description(), testing::HasSubstr("without pivoting"));
    EXPECT_LE(errorOfFactors(*direct, hollow, family, 0), 1e-4);
    EXPECT_EQ(direct->description(), "MUMPS in single precision");
  }
}

TEST_F(SparseFactors, LeaveOutUncoupledRowsUntilNewValuesCoupleThem) {
  const SparseFormula coupled = lattice({12, 12, 2}, 1);
  const SparseFormula diagonal = withSupports(coupled, 1);
  const auto family = diagonal.family();
  for (const FactorOptions& options : {exactFactors(1), roughFactors(1)}) {
    const auto direct = DirectSolve::analyse<2>(family, options);
    EXPECT_EQ(direct->cost().entries, diagonal.size);
    EXPECT_LE(errorOfFactors(*direct, diagonal, family, {-9, 1}), 1e-6);
    EXPECT_LE(errorOfFactors(*direct, coupled, coupled.family(), {-9, 1}), 1e-4);
  }
  const auto negative = withSupports(coupled, coupled.size, -1).family();
  EXPECT_THAT([&] { DirectSolve::analyse<1>(negative, {})->factor(negative, weightsOf({1})); },
              refuses<NumericalError>("not positive definite"));
}

TEST_F(SparseFactors, CostAboutWhatTheirPriceSays) {
  for (const SparseFormula& formula : {lattice({24, 24, 24}, 1), lattice({70, 70, 1}, 3)}) {
    const auto family = formula.family();
    const detail::FactorCost price = detail::estimateFactorCost(family, formula.nodeSize);
    const auto cost = DirectSolve::analyse<2>(family, exactFactors(formula.nodeSize))->cost();
    EXPECT_LE(std::abs(std::log2(price.operations / cost.operations)), 1.5);
    EXPECT_LE(std::abs(std::log2(price.entries / cost.entries)), 1);
  }
}

TEST(Pricing, IsTheSameOnAllRanksAndSmallForADiagonal) {
  const auto identity = [](int r, const SparseFormula::Put& put) { put(r, 1); };
  for (const Layout layout : orderedLayouts) {
    const auto solid = lattice({9, 9, 9}, 3, 2).family(layout);
    const double operations = detail::estimateFactorCost(solid, 3).operations;
    EXPECT_GT(operations, 1e7);
    EXPECT_EQ(detail::minAll(solid.comm(), operations), detail::maxAll(solid.comm(), operations));
    const SparseFormula diagonal{1000, 1, identity};
    EXPECT_LE(detail::estimateFactorCost(diagonal.family(layout), 1).entries, 2000);
  }
}

}  // namespace
}  // namespace Argand::test
