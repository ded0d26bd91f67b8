// Forecasts from made-up surveys.
#include <gtest/gtest.h>

#include "argand/choice/detail/CostModel.hpp"

namespace Argand::detail {
namespace {

constexpr Rung finest{0, Precision::Single};
constexpr Rung coarse{1, Precision::Single};

CostModel cubeWith(double waves, double damping) {
  CostModel model;
  model.survey = {{{1e5, 7e5}, {1e4, 3e5, waves, damping}}, 0, false};
  return model;
}

TEST(CostModel, ExpectsMoreIterationsForShorterWavesAndFewerWithDamping) {
  const auto iterations = [](double waves, double damping) {
    return cubeWith(waves, damping).forecast(coarse).iterations;
  };
  EXPECT_DOUBLE_EQ(iterations(0, 0), 15);
  EXPECT_GT(iterations(1, 0), 5 * iterations(0.1, 0));
  EXPECT_LT(iterations(1, 1), iterations(1, 0) / 5);
}

TEST(CostModel, TakesAnAnalysisAtItsWordAndCorrectsTheFinerGuessWithinBounds) {
  CostModel model = cubeWith(0.1, 0);
  const double guessed = model.forecast(finest).bytes;
  model.learn(coarse, {1e15, 1e6, 8e6});
  EXPECT_DOUBLE_EQ(model.forecast(coarse).bytes, 8e6);
  EXPECT_DOUBLE_EQ(model.forecast({1, Precision::Double}).bytes, 16e6);
  EXPECT_NEAR(model.forecast(finest).bytes / guessed, 1.587, 1e-3);  // 2^(2/3)
}

TEST(CostModel, ExpectsLittleOfACycleAfterABadProbe) {
  CostModel model = cubeWith(0.01, 0);
  model.survey.softShare = 0.01;
  const double ofSolid = model.forecast(coarse).iterations;
  EXPECT_FALSE(model.isSoft());
  model.survey.softShare = 0.1;
  EXPECT_GT(model.forecast(coarse).iterations, 20 * ofSolid);
  model.survey.hasEdgeElements = true;
  EXPECT_FALSE(model.isSoft()) << "their gradients have a smoother";
  model.survey.lacksModes = true;
  EXPECT_TRUE(model.isSoft());
}

TEST(CostModel, PrefersExactFactorsForASmallSystemAndForManyLoadsOnAThinWall) {
  CostModel model = cubeWith(0.1, 0);
  EXPECT_EQ(model.precisionOfDirect(), Precision::Single);
  model.situation.loads = 1000;
  model.survey.suitsSingle = false;
  EXPECT_EQ(model.precisionOfDirect(), Precision::Double);
  model.situation.loads = 1;
  model.survey.levels = {{1000, 7000}};
  EXPECT_EQ(model.precisionOfDirect(), Precision::Double);
}

TEST(CostModel, ExpectsKernelsToScaleAndFactorsNot) {
  CostModel model = cubeWith(0.5, 0);
  model.survey.levels = {{1e8, 7e8}, {1e7, 3e8, 0.5, 0.01}};
  const Rung iterated{1, Precision::Single, true};
  const Forecast alone = model.forecast(coarse);
  const Forecast iteratedAlone = model.forecast(iterated);
  model.situation.ranks = 1000;
  for (Survey::OfLevel& level : model.survey.levels) level.ranks = 1000;
  const Forecast shared = model.forecast(coarse);
  EXPECT_NEAR(alone.smoothing / shared.smoothing, 950, 50);
  EXPECT_LT(alone.coarseSolve / shared.coarseSolve, 100);
  EXPECT_GT(iteratedAlone.coarseSolve / model.forecast(iterated).coarseSolve, 800);
  EXPECT_EQ(iteratedAlone.bytes, 0);
  EXPECT_DOUBLE_EQ(model.onOneCore().forecast(coarse).total(), alone.total());

  model.situation.threads = 8;
  EXPECT_LT(model.forecast(coarse).smoothing, shared.smoothing / 3);
  EXPECT_DOUBLE_EQ(model.forecast(coarse).coarseSolve, shared.coarseSolve);
}

TEST(CostModel, SharesFactorsAmongLoadsButNotAmongFrequencies) {
  CostModel model = cubeWith(0.1, 0);
  const Forecast once = model.forecast(finest);
  model.situation = {8, 1};
  const Forecast loads = model.forecast(finest);
  EXPECT_DOUBLE_EQ(loads.setUp, once.setUp);
  EXPECT_DOUBLE_EQ(loads.perIteration(), 8 * once.perIteration());
  model.situation = {1, 8};
  const Forecast frequencies = model.forecast(finest);
  EXPECT_GT(frequencies.setUp, 7 * once.setUp);
  EXPECT_LT(frequencies.setUp, 8 * once.setUp) << "the analysis serves all";
  EXPECT_DOUBLE_EQ(frequencies.bytes, once.bytes);
}

}  // namespace
}  // namespace Argand::detail
