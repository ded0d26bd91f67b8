#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

class ComplexVectors : public testing::TestWithParam<Layout> {
 protected:
  RCP<const Map> map = makeMap(11, GetParam());
  RCP<const Map> complexMap = makeComplexMap(*map);
};

TEST_P(ComplexVectors, KeepBothPartsOfAnUnknownSideBySide) {
  EXPECT_EQ(complexMap->getGlobalNumElements(), 22U);
  for (LocalOrdinal k = 0; map->isNodeLocalElement(k); ++k) {
    const GlobalOrdinal first = 2 * map->getGlobalElement(k) - map->getIndexBase();
    EXPECT_EQ(complexMap->getGlobalElement(2 * k), first);
    EXPECT_EQ(complexMap->getGlobalElement(2 * k + 1), first + 1);
  }
}

TEST_P(ComplexVectors, JoinAndSplitExactly) {
  const Dense real = randomReal(11, 3, 1);
  const Dense imaginary = randomReal(11, 3, 2);
  MultiVector z(complexMap, 3);
  joinParts(scatter(real, map), scatter(imaginary, map), z);
  EXPECT_EQ(relativeError(gatherComplex(z), real + i * imaginary), 0);

  MultiVector first(map, 3);
  MultiVector second(map, 3);
  splitParts(z, first, second);
  EXPECT_EQ(relativeError(gather(first), real), 0);
  EXPECT_EQ(relativeError(gather(second), imaginary), 0);
}

TEST_P(ComplexVectors, RefusePartsOfAnotherShape) {
  MultiVector part(map, 1);
  MultiVector wide(complexMap, 2);
  MultiVector longer(makeComplexMap(*makeMap(12)), 1);
  EXPECT_THROW(joinParts(part, part, wide), InputError);
  EXPECT_THROW(joinParts(part, part, longer), InputError);
  EXPECT_THROW(splitParts(longer, part, part), InputError);
}

INSTANTIATE_TEST_SUITE_P(, ComplexVectors, testing::ValuesIn(allLayouts),
                         testing::PrintToStringParamName());

Dense filled(Layout layout, int seed) {
  MultiVector x(makeMap(500, layout), 2);
  detail::fillRandom(x, seed);
  return gather(x);
}

TEST(FillRandom, DependsOnSeedAndColumnButNotOnDistribution) {
  const Dense values = filled(Layout::Uniform, 7);
  EXPECT_EQ(relativeError(filled(Layout::Scattered, 7), values), 0);
  EXPECT_EQ(relativeError(filled(Layout::EmptyRank, 7), values), 0);
  EXPECT_GT(relativeError(filled(Layout::Uniform, 8), values), 1);
  EXPECT_GT(relativeError(values.select({0}), values.select({1})), 1);
}

TEST(FillRandom, IsUniformBetweenMinusOneAndOne) {
  const Dense values = filled(Layout::Uniform, 0).select({0});
  double sum = 0;
  for (int row = 0; row < values.rows(); ++row) {
    EXPECT_LT(std::abs(values(row, 0)), 1);
    sum += values(row, 0).real();
  }
  EXPECT_NEAR(sum / values.rows(), 0, 0.1);
  EXPECT_NEAR(std::pow(norm(values), 2) / values.rows(), 1.0 / 3, 0.05);
}

}  // namespace
}  // namespace Argand::test
