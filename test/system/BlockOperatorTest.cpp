#include <gtest/gtest.h>

#include "argand/system/BlockOperator.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

double productError(const Splitting& splitting, Layout layout = Layout::Uniform) {
  const Dense x = randomComplex(splitting.size(), 2, 1);
  return relativeError(applyComplex(BlockOperator(splitting.system(layout)), x),
                       splitting.matrix() * x);
}

TEST(BlockOperator, IsTheRealFormOfOneComplexNumber) {
  const Dense one = Dense::identity(1);
  const Dense block = matrixOf(BlockOperator(Splitting{7.0 * one, 4.0 * one, 2.0 * one}.system()));
  EXPECT_EQ(block(0, 0), 3.0);
  EXPECT_EQ(block(0, 1), -2.0);
  EXPECT_EQ(block(1, 0), 2.0);
  EXPECT_EQ(block(1, 1), 3.0);
}

// The sizes pass every remainder of the vector width, and leave some ranks without rows.
TEST(BlockOperator, MatchesTheDenseProductAtEverySmallSize) {
  for (int size = 1; size <= 50; ++size) {
    EXPECT_LT(productError(randomSplitting(size, size), allLayouts[size % 4]), 1e-14) << size;
  }
}

TEST(BlockOperator, TakesDiagonalAndEmptyMatrices) {
  const int size = 37;
  const Dense sparse = randomSpd(size, 1);
  const Dense empty(size, size);
  Dense diagonal = empty;
  for (int k = 0; k < size; k += 2) diagonal(k, k) = k + 1;
  EXPECT_LT(productError({sparse, diagonal, 0.5 * diagonal}), 1e-14);
  EXPECT_LT(productError({diagonal, 2.0 * diagonal, sparse}), 1e-14);
  EXPECT_LT(productError({diagonal, 2.0 * diagonal, diagonal}), 1e-14);
  EXPECT_LT(productError({sparse, empty, empty}), 1e-14);
}

TEST(BlockOperator, TakesOneRowFarLongerThanTheRest) {
  Splitting arrow = randomSplitting(90);
  for (int k = 0; k < arrow.size(); ++k) arrow.t(k, 40) = arrow.t(40, k) = k == 40 ? 9 : 1e-3;
  EXPECT_LT(productError(arrow, Layout::Scattered), 1e-14);
}

TEST(BlockOperator, SeesNewValuesAfterCompute) {
  const Splitting s = randomSplitting(15);
  const auto map = makeMap(s.size());
  const auto t = distribute(s.t, map);
  const auto w1 = distribute(s.w1, map);
  BlockOperator block(System::fromSplitting(w1, distribute(s.w2, map), t));
  rescale(*t, 3);
  block.compute();
  EXPECT_LT(relativeError(matrixOf(block), realForm(s.w1 - s.w2 + 3.0 * i * s.t)), 1e-14);
}

}  // namespace
}  // namespace Argand::test
