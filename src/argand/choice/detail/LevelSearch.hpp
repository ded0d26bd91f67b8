#pragma once
// The search for the level on which a cycle ends. It makes levels and analyses only as the policy
// asks for them. A plan that ends at the finest level is the direct candidate's.

#include "argand/choice/detail/Candidate.hpp"

namespace Argand::detail {

/// The prepared plan with the best forecast, or the one that the parameters or the host dictate.
Plan chooseLevel(Workbench& bench, Precision precision);

/// Of a finer level or of factors for an iterated one, or else of double precision, if one seems to
/// fit. Not collective.
std::optional<Forecast> forecastAbove(const Workbench& bench, const Rung& rung);

/// The prepared plan for that, unless the analyses rule them all out.
std::optional<Plan> planAbove(Workbench& bench, const Plan& plan);

/// The prepared plan for a coarser level or an inner iteration, when the factors of `failed` ran
/// out of memory.
std::optional<Plan> planBelow(Workbench& bench, const Rung& failed);

/// Throws OutOfMemory if a plan that could still shrink leaves no room for the iteration, where
/// nothing can fall back.
void requireRoomToIterate(Workbench& bench, const Plan& plan);

}  // namespace Argand::detail
