#pragma once

#include "Arguments.hpp"
#include "argand/core/Types.hpp"

namespace Argand::Driver {

/// The flags of the parameter table, --params and --set.
FlagGroup solverFlags();

/// The parameter file's entries, overridden by the other flags, and validated. Collective.
ParameterList parseSolverFlags(Arguments& arguments, const Comm& comm);

}  // namespace Argand::Driver
