// The decisions of auto, from made-up forecasts.
#include <cmath>

#include <gmock/gmock.h>

#include "argand/choice/detail/Policy.hpp"

namespace Argand::detail::policy {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr double memory = 1000;

Forecast costing(double seconds, double bytes = 0, double iterations = 20) {
  return {seconds, 0, 0, iterations, bytes};
}

Offer offerAt(int level, const Forecast& forecast) {
  return {{level, Precision::Single}, forecast};
}

/// A symmetric cycle that was forecast to take 20 iterations of a second.
Standing cycling() {
  Standing standing{Kind::Cycle, true};
  standing.forecast = {0, 0.5, 0.5, 20};
  return standing;
}

TEST(FirstChoice, TakesAShortcutOnlyIfItFitsAndBeatsItsRivalByItsMargin) {
  const Terms generous{Role::Shortcut, 1, 0.5};
  const Terms strict{Role::Shortcut, 0.7};
  const auto isTaken = [](const Terms& terms, const Forecast& forecast) {
    const bool result = accepts(terms, Kind::Factorization, forecast, 10, memory);
    EXPECT_EQ(meritsAnalysis(terms, forecast, 10, memory), result);
    return result;
  };
  EXPECT_TRUE(isTaken(generous, costing(10.4, memory)));
  EXPECT_FALSE(isTaken(generous, costing(10.6)));
  EXPECT_FALSE(isTaken(generous, costing(1, memory + 1)));
  EXPECT_TRUE(isTaken(strict, costing(6.9)));
  EXPECT_FALSE(isTaken(strict, costing(7.1)));
}

TEST(FirstChoice, KeepsTheLevelOfOneCoreUnlessAnotherSavesTimeThatMatters) {
  const std::vector<Offer> onOneCore{offerAt(3, costing(90)), offerAt(2, costing(80))};
  const auto levelIfItTakes = [&](double seconds) {
    const std::vector<Offer> offers{offerAt(3, costing(0.1)), offerAt(2, costing(seconds))};
    return bestForRanks(offers, onOneCore, memory).value_or(offerAt(0, {})).rung.level;
  };
  EXPECT_EQ(levelIfItTakes(0.4), 2);
  EXPECT_EQ(levelIfItTakes(4), 3);
}

TEST(FirstChoice, IsOverturnedOnlyByALargeDifferenceInScaling) {
  // The bid takes 9 seconds on one core, and its rival 10.
  EXPECT_GT(rivalForRanks(10 / 2.0, 2, 1.4), 9 / 1.4);
  EXPECT_LT(rivalForRanks(10 / 100.0, 100, 10), 9 / 10.0);
  EXPECT_DOUBLE_EQ(rivalForRanks(10, 1, 1), 10);
}

TEST(FirstChoice, TakesWhatTheStructureRequiresHoweverSlowIfItFits) {
  const Terms terms{Role::Required};
  EXPECT_TRUE(meritsAnalysis(terms, costing(1e6, 9 * memory), 1, memory));
  EXPECT_FALSE(meritsAnalysis(terms, costing(1, 11 * memory), 1, memory));
  EXPECT_TRUE(accepts(terms, Kind::Factorization, costing(1e6, memory), 1, memory));
  EXPECT_FALSE(accepts(terms, Kind::Factorization, costing(1, 2 * memory), 9, memory));
}

TEST(FirstChoice, LeavesAGeneralBidOnlyIfItIsHopelessAndANamedOneNever) {
  const Terms terms{Role::General};
  EXPECT_TRUE(accepts(terms, Kind::Cycle, costing(99, 2 * memory, 2000), 1, memory));
  EXPECT_FALSE(accepts(terms, Kind::Cycle, costing(1, 0, 2001), 1, memory));
  EXPECT_FALSE(accepts(terms, Kind::Factorization, costing(1, 2 * memory), 1, memory));
  EXPECT_TRUE(accepts({Role::Named}, Kind::Cycle, costing(99, 2 * memory, 1e6), 1, memory));
}

TEST(CoarsestLevel, GoesDeeperWhileItsFactorsAreDearOrDoNotFit) {
  EXPECT_TRUE(wantsCoarser(costing(3), 10, memory));
  EXPECT_FALSE(wantsCoarser(costing(1), 10, memory));
  EXPECT_FALSE(wantsCoarser(costing(3, 0, 600), 10, memory));
  EXPECT_TRUE(wantsCoarser(costing(1, 2 * memory, 600), 10, memory));
}

TEST(CoarsestLevel, IsTheCheapestThatFitsButNoLongIteration) {
  const std::vector<Offer> offers{offerAt(4, costing(0.5, 1, 900)), offerAt(3, costing(1, 10, 600)),
                                  offerAt(2, costing(5, 100, 400)), offerAt(1, costing(3, 500)),
                                  offerAt(0, costing(2, 5000))};
  EXPECT_EQ(best(offers, 5000)->rung.level, 0);
  EXPECT_EQ(best(offers, 1000)->rung.level, 1);
  EXPECT_EQ(best(offers, 100)->rung.level, 2);
  EXPECT_EQ(best(offers, 10)->rung.level, 3);
  EXPECT_FALSE(best(offers, 0.5));
  EXPECT_TRUE(isHeldBackByMemory(costing(3), offers, 1000));
  EXPECT_FALSE(isHeldBackByMemory(costing(1.5), offers, 1000));
}

TEST(CoarsestLevel, ClimbsToAFinerOneAndElseToDoublePrecision) {
  const std::vector<Offer> finer{offerAt(1, costing(9, 500))};
  const Offer inDouble{{2, Precision::Double}, costing(1, 200)};
  EXPECT_EQ(bestStronger(finer, inDouble, 500)->rung, finer[0].rung);
  EXPECT_EQ(bestStronger(finer, inDouble, 200)->rung, inDouble.rung);
  EXPECT_FALSE(bestStronger(finer, inDouble, 100));
  EXPECT_FALSE(bestStronger(finer, std::nullopt, 200));
}

TEST(MemoryBudget, IsTheLimitOrAShareOfAllRanksAndFallsBelowWhatFailed) {
  EXPECT_DOUBLE_EQ(memoryForFactors(2, 1000, {1, 1, 4}), 2e6);
  EXPECT_DOUBLE_EQ(memoryForFactors(0, 1000, {1, 1, 4}), 2800);
  EXPECT_DOUBLE_EQ(memoryAfterFailure(memory, costing(1, 100)), 69);
  EXPECT_DOUBLE_EQ(memoryAfterFailure(memory, costing(1, 1e6)), memory);
}

TEST(MemoryRunningOut, TriesACoarserLevelAndThenTheLastResort) {
  EXPECT_THAT(movesAfterOutOfMemory(true, true), ElementsAre(Move::Smaller, Move::LastResort));
  EXPECT_THAT(movesAfterOutOfMemory(false, true), ElementsAre(Move::LastResort));
  EXPECT_THAT(movesAfterOutOfMemory(true, false), ElementsAre(Move::Smaller));
  EXPECT_THAT(movesAfterOutOfMemory(false, false), IsEmpty());
}

TEST(OuterIterationOfAuto, IsCocgOnlyAroundASymmetricCycle) {
  EXPECT_EQ(outerIteration(cycling()), OuterIteration::Cocg);
  EXPECT_EQ(outerIteration({Kind::Cycle, false}), OuterIteration::Gmres);
  EXPECT_EQ(outerIteration({Kind::Factorization, true}), OuterIteration::Gmres);
  EXPECT_EQ(outerIteration({Kind::Other, false, OuterIteration::Cocg}), OuterIteration::Cocg);
}

TEST(Stall, OfACycleComesOnceAShareOfTheChangeIsSpentAndTheRestWouldCostMore) {
  Standing standing = cycling();
  standing.stronger = costing(100);
  EXPECT_TRUE(stalls(standing, {31, 151, 900}));
  EXPECT_FALSE(stalls(standing, {29, 800, 900}));
  EXPECT_FALSE(stalls(standing, {31, 149, 900}));
  standing.stronger = costing(1);
  EXPECT_FALSE(stalls(standing, {20, 800, 900})) << "it is within its forecast";
  standing.stronger = costing(1e6);
  EXPECT_TRUE(stalls(standing, {11, 41, 40})) << "it would pass the limit";
  EXPECT_FALSE(stalls(standing, {9, HUGE_VAL, 1}));
}

TEST(Stall, WithNothingStrongerWaitsLongerAndWithNoAlternativeUntilItIsHopeless) {
  Standing standing = cycling();
  EXPECT_FALSE(stalls(standing, {49, 1e4, 100}));
  EXPECT_TRUE(stalls(standing, {50, 1e4, 100}));
  standing.asked = OuterIteration::Cocg;
  for (const Standing& stuck : {standing, Standing{}}) {
    EXPECT_FALSE(stalls(stuck, {199, HUGE_VAL, 100}));
    EXPECT_FALSE(stalls(stuck, {200, 1e5, 100}));
    EXPECT_TRUE(stalls(stuck, {200, 3e5, 100}));
    EXPECT_THAT(movesAfterStall(stuck), IsEmpty());
  }
}

TEST(Stall, OfAFactorizationLeadsOnlyToDoublePrecision) {
  Standing standing{Kind::Factorization, true};
  standing.hasLastResort = true;
  EXPECT_TRUE(stalls(standing, {10, 11, 900}));
  EXPECT_FALSE(stalls(standing, {10, 9, 900}));
  EXPECT_THAT(movesAfterStall(standing), IsEmpty());
  standing.stronger = costing(1);
  EXPECT_THAT(movesAfterStall(standing), ElementsAre(Move::Stronger));
}

TEST(Stall, OfACycleThatGainsNothingComesWithinAFewIterations) {
  Standing standing = cycling();
  standing.forecast.iterations = 16;
  standing.stronger = costing(100);
  EXPECT_TRUE(stalls(standing, {10, 1000, 900, 0.9}));
  EXPECT_FALSE(stalls(standing, {10, 1000, 900, 0.1})) << "it has gained a digit";
  EXPECT_FALSE(stalls(standing, {10, 250, 900, 0.9})) << "the change would gain little";
  standing.forecast.iterations = 100;
  EXPECT_FALSE(stalls(standing, {10, 1000, 900, 0.9})) << "a long iteration begins on a plateau";
}

TEST(Stall, LeadsToAStrongerCycleThenGmresThenTheLastResortAndRepeatsNoFailure) {
  Standing standing = cycling();
  standing.stronger = costing(100);
  standing.hasLastResort = true;
  EXPECT_THAT(movesAfterStall(standing),
              ElementsAre(Move::Stronger, Move::Gmres, Move::LastResort));
  standing.failures.climb = true;
  EXPECT_FALSE(stalls(standing, {31, 151, 900}));
  EXPECT_THAT(movesAfterStall(standing), ElementsAre(Move::Gmres, Move::LastResort));
  standing.failures.cocg = true;
  EXPECT_EQ(outerIteration(standing), OuterIteration::Gmres);
  EXPECT_THAT(movesAfterStall(standing), ElementsAre(Move::LastResort));
}

}  // namespace
}  // namespace Argand::detail::policy
