#pragma once

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// `given` with every entry checked and converted to its declared type and spelling, and with
/// defaults for the rest. Throws ParameterError, which offers the nearest valid name or value.
ParameterList resolveParameters(const ParameterList& given);

}  // namespace Argand::detail
