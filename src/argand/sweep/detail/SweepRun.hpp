#pragma once

#include "argand/solver/Sweep.hpp"
#include "argand/solver/detail/Engine.hpp"

namespace Argand::detail {

/// A checked request with all that is needed to serve it.
struct SweepTask {
  const SystemData& system;
  Options options;
  const SweepRequest& request;
  const std::function<void(const SweepPoint&)>& deliver;
  const std::function<void(const SweepProgress&)>& progress;
};

SweepReport runSweep(const SweepTask& task);

}  // namespace Argand::detail
