#pragma once

#include "argand/sweep/detail/Poles.hpp"
#include "argand/sweep/detail/Projection.hpp"
#include "argand/sweep/detail/ShiftSolver.hpp"

namespace Argand::detail {

struct ResonanceSearch {
  const SweepTask& task;
  ShiftSolver& solver;
  Projection& model;  ///< it serves all of `band`
  Interval band;
  Interval known;  ///< the whole sweep's band
  int limit;       ///< of the basis
};

struct FoundResonances {
  std::vector<Resonance> resonances;
  int doubtful = 0;  ///< poles of the model that were left out for their residuals
};

/// The poles of the model, each tested with the user's matrices. The basis grows by their residuals
/// until those meet the tolerance or no longer fall. Collective.
FoundResonances findResonances(const ResonanceSearch& search);

}  // namespace Argand::detail
