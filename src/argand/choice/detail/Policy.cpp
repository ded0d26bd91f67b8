#include "argand/choice/detail/Policy.hpp"

#include <algorithm>
#include <utility>

#include "argand/choice/detail/Constants.hpp"

namespace Argand::detail::policy {
namespace {

bool beats(const Terms& terms, const Forecast& forecast, double rivalSeconds) {
  return forecast.total() < terms.seconds + terms.share * rivalSeconds;
}

bool mayClimb(const Standing& standing) { return standing.stronger && !standing.failures.climb; }

bool mayLeaveCocg(const Standing& standing) {
  return standing.asked == OuterIteration::Auto && outerIteration(standing) == OuterIteration::Cocg;
}

/// Where a factorization stalls, the matrix is singular and nothing else would do better.
bool mayFallBack(const Standing& standing) {
  return standing.hasLastResort && standing.kind == Kind::Cycle;
}

/// A cycle that works gains a digit within a few iterations, unless it is forecast to be long.
/// Only a short iteration is worth so early a change.
bool failsItsProbe(const Forecast& now, const Forecast& stronger, const Run& run) {
  return run.reduction > fitted::reductionOfProbe &&
         stronger.iterations < fitted::iterationsBlamedOnPrecision &&
         run.done > fitted::plateauPerIteration * (now.iterations - fitted::fewestIterations) &&
         run.done * now.perIteration() > fitted::riskedInProbe * stronger.total() &&
         run.remaining * now.perIteration() > fitted::leastGainAfterProbe * stronger.total();
}

bool hasRiskedEnough(const Forecast& now, const Forecast& stronger, const Run& run) {
  return run.done * now.perIteration() > fitted::riskedOfStronger * stronger.total();
}

bool prefersStronger(const Forecast& now, const Forecast& stronger, const Run& run) {
  return hasRiskedEnough(now, stronger, run) && run.done > now.iterations &&
         run.remaining * now.perIteration() > fitted::leastGain * stronger.total();
}

}  // namespace

bool meritsAnalysis(const Terms& terms, const Forecast& guess, double rivalSeconds, double memory) {
  if (terms.role == Role::Required) return guess.bytes < fitted::mostOverestimate * memory;
  return terms.role != Role::Shortcut ||
         (guess.bytes <= memory && beats(terms, guess, rivalSeconds));
}

bool accepts(const Terms& terms, Kind kind, const Forecast& forecast, double rivalSeconds,
             double memory) {
  const bool fits = forecast.bytes <= memory;
  switch (terms.role) {
    case Role::Named:
      break;
    case Role::Required:
      return fits;
    case Role::Shortcut:
      return fits && beats(terms, forecast, rivalSeconds);
    case Role::General:
      // A cycle's coarsest factors may pass the budget, as they are the smallest there are.
      return kind == Kind::Factorization ? fits
                                         : !(forecast.iterations > fitted::hopelessIterations);
  }
  return true;
}

bool wantsCoarser(const Forecast& coarsest, double typicalMultigrid, double memory) {
  const double smoothing = coarsest.solves * coarsest.iterations * coarsest.smoothing;
  const bool couldPay =
      coarsest.total() - smoothing > fitted::coarsestShare * (smoothing + typicalMultigrid);
  return coarsest.bytes > memory || (couldPay && coarsest.iterations < fitted::longIteration);
}

std::optional<Offer> best(const std::vector<Offer>& offers, double memory) {
  const auto costOf = [](const Forecast& forecast) {
    return std::pair(std::max(forecast.iterations, fitted::longIteration), forecast.total());
  };
  std::optional<Offer> result;
  for (const Offer& offer : offers) {
    if (offer.forecast.bytes > memory) continue;
    if (!result || costOf(offer.forecast) < costOf(result->forecast)) result = offer;
  }
  return result;
}

std::optional<Offer> bestForRanks(const std::vector<Offer>& offers,
                                  const std::vector<Offer>& onOneCore, double memory) {
  const std::optional<Offer> fastest = best(offers, memory);
  const std::optional<Offer> usual = best(onOneCore, memory);
  for (const Offer& offer : offers) {
    if (fastest && usual && offer.rung == usual->rung &&
        offer.forecast.total() < std::max(fastest->forecast.total() + fitted::worthAnotherLevel,
                                          fitted::leastGainByRanks * fastest->forecast.total()))
      return offer;
  }
  return fastest;
}

double rivalForRanks(double rivalSeconds, double gainOfRival, double gainOfBid) {
  return rivalSeconds * std::clamp(gainOfRival / gainOfBid, 1.0, fitted::leastGainByRanks);
}

std::optional<Offer> bestStronger(const std::vector<Offer>& finer,
                                  const std::optional<Offer>& inDouble, double memory) {
  const std::optional<Offer> offer = best(finer, memory);
  return offer || !inDouble ? offer : best({*inDouble}, memory);
}

bool isHeldBackByMemory(const Forecast& chosen, const std::vector<Offer>& finer, double memory) {
  return std::any_of(finer.begin(), finer.end(), [&](const Offer& offer) {
    return offer.forecast.bytes > memory && offer.forecast.total() < chosen.total();
  });
}

double memoryForFactors(double limit, double leastFreeOfARank, const Situation& situation) {
  if (limit > 0) return 1e6 * limit;
  return fitted::factorsShareOfMemory * situation.ranks * leastFreeOfARank;
}

double memoryAfterFailure(double memory, const Forecast& failed) {
  return std::min(memory, fitted::budgetAfterFailure * failed.bytes - 1);
}

OuterIteration outerIteration(const Standing& standing) {
  if (standing.asked != OuterIteration::Auto) return standing.asked;
  return standing.kind == Kind::Cycle && standing.isSymmetric && !standing.failures.cocg
             ? OuterIteration::Cocg
             : OuterIteration::Gmres;
}

bool stalls(const Standing& standing, const Run& run) {
  const bool isHopeless = run.done >= fitted::iterationsBeforeGivingUp &&
                          run.remaining > fitted::hopelessRatio * run.done;
  if (standing.kind == Kind::Other) return isHopeless;
  if (run.done < fitted::iterationsToJudge) return false;
  const bool runsOut = run.remaining > run.left && run.done > run.left / fitted::leftPerDone;
  if (standing.kind == Kind::Factorization) {
    // Rough factors may need a few dozen iterations, and still cost less than exact ones.
    return run.remaining > run.done &&
           (!mayClimb(standing) || runsOut ||
            hasRiskedEnough(standing.forecast, *standing.stronger, run));
  }
  if (mayClimb(standing))
    return runsOut || prefersStronger(standing.forecast, *standing.stronger, run) ||
           failsItsProbe(standing.forecast, *standing.stronger, run);
  if (!mayFallBack(standing) && !mayLeaveCocg(standing)) return isHopeless;
  return runsOut && run.done >= fitted::iterationsBeforeFallback;
}

std::vector<Move> movesAfterStall(const Standing& standing) {
  std::vector<Move> moves;
  if (mayClimb(standing)) moves.push_back(Move::Stronger);
  if (mayLeaveCocg(standing)) moves.push_back(Move::Gmres);
  if (mayFallBack(standing)) moves.push_back(Move::LastResort);
  return moves;
}

std::vector<Move> movesAfterOutOfMemory(bool mayShrink, bool hasRescue) {
  std::vector<Move> moves;
  if (mayShrink) moves.push_back(Move::Smaller);
  if (hasRescue) moves.push_back(Move::LastResort);
  return moves;
}

}  // namespace Argand::detail::policy
