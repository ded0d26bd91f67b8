#pragma once

#include <string>

#include "TimedSolve.hpp"
#include "argand/solver/Sweep.hpp"

namespace Argand::Driver {

/// The text of the file that --report writes; docs/command.md lists its keys.
std::string jsonReport(const Outcome& outcome, double readSeconds);
std::string jsonReport(const SweepReport& report, std::size_t frequencies, double readSeconds);

}  // namespace Argand::Driver
