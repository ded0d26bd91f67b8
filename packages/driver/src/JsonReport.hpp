#pragma once

#include <string>

#include "TimedSolve.hpp"

namespace Argand::Driver {

/// The text of the file that --report writes; docs/command.md lists its keys.
std::string jsonReport(const Outcome& outcome, double readSeconds);

}  // namespace Argand::Driver
