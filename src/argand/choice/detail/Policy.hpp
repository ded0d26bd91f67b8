#pragma once
// The decisions of "Method" auto, as pure functions of plain numbers. `memory` is always the bytes
// that factors may take on all ranks together.

#include <optional>
#include <vector>

#include "argand/choice/detail/Forecast.hpp"

namespace Argand::detail::policy {

// The first choice. The bids are tried in the order of the candidates, and the first that is
// accepted is built. A bid's rival is the first general one.

enum class Role {
  Named,     ///< by the parameters or by the host's parts, so no other is tried
  Required,  ///< by the structure: accepted if it fits, however slow
  Shortcut,  ///< accepted if it fits and beats its rival, both before its analysis and after
  General,   ///< accepted unless it is hopeless; the last is the last resort
};

/// A bid beats its rival if it takes less than `share` of the rival's time, plus `seconds`.
struct Terms {
  Role role;
  double share = 1;
  double seconds = 0;
};

enum class Kind { Factorization, Cycle, Other };

/// Whether a bid with this first guess is worth its symbolic set-up.
bool meritsAnalysis(const Terms& terms, const Forecast& guess, double rivalSeconds, double memory);

/// Whether a bid is taken, once its symbolic set-up is done.
bool accepts(const Terms& terms, Kind kind, const Forecast& forecast, double rivalSeconds,
             double memory);

// The level that multigrid ends at.

struct Offer {
  Rung rung;
  Forecast forecast;
};

/// Whether a level below the one with this forecast might be a better one to end at.
bool wantsCoarser(const Forecast& coarsest, double typicalMultigrid, double memory);

/// The cheapest that fits, but any short iteration before a long one.
std::optional<Offer> best(const std::vector<Offer>& offers, double memory);

/// The same, but one core's choice stands unless another saves a time that matters. `onOneCore`
/// are the same rungs with one core's forecasts.
std::optional<Offer> bestForRanks(const std::vector<Offer>& offers,
                                  const std::vector<Offer>& onOneCore, double memory);

/// What a bid must beat, where the ranks and threads speed up its rival and itself by these gains.
/// A small difference between those does not overturn one core's choice.
double rivalForRanks(double rivalSeconds, double gainOfRival, double gainOfBid);

/// The best finer level; if none fits, the present one in double precision, where that is on offer.
std::optional<Offer> bestStronger(const std::vector<Offer>& finer,
                                  const std::optional<Offer>& inDouble, double memory);

/// Whether one of `finer` would be faster than `chosen` if it fitted.
bool isHeldBackByMemory(const Forecast& chosen, const std::vector<Offer>& finer, double memory);

// Memory.

/// `limit` is "Memory Limit", in megabytes, or 0.
double memoryForFactors(double limit, double leastFreeOfARank, const Situation& situation);

/// The lower budget after an allocation for `failed` has shown `memory` to be too generous.
double memoryAfterFailure(double memory, const Forecast& failed);

// Changes of the preconditioner.

enum class Move { Stronger, Gmres, Smaller, LastResort };

/// What is not tried twice.
struct Failures {
  bool climb = false;
  bool cocg = false;
};

/// The preconditioner in use, and its alternatives.
struct Standing {
  Kind kind = Kind::Other;
  bool isSymmetric = false;
  OuterIteration asked = OuterIteration::Auto;
  Failures failures = {};
  bool hasLastResort = false;
  Forecast forecast = {};
  std::optional<Forecast> stronger = {};
};

/// One column's iterations with the present preconditioner.
struct Run {
  int done;
  double remaining;      ///< at the present rate
  int left;              ///< before the limit
  double reduction = 0;  ///< the lowest residual so far over the first
};

/// Never Auto.
OuterIteration outerIteration(const Standing& standing);

/// Whether going on is likely to cost more than a change, or to lead nowhere.
bool stalls(const Standing& standing, const Run& run);

/// What to try, in this order, until one succeeds.
std::vector<Move> movesAfterStall(const Standing& standing);
std::vector<Move> movesAfterOutOfMemory(bool mayShrink, bool hasRescue);

}  // namespace Argand::detail::policy
