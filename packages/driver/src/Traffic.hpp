#pragma once

#include <optional>

namespace Argand::Driver {

/// Calls to MPI by one rank, from Argand, Trilinos and MUMPS alike.
struct Traffic {
  double messages = 0;
  double reductions = 0;
  double otherCollectives = 0;
};

/// Since the process began; nothing if this build does not count.
std::optional<Traffic> trafficSoFar();

}  // namespace Argand::Driver
