#pragma once

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// `given` with every entry checked and converted to its declared type and spelling. Throws
/// ParameterError, which offers the nearest valid name or value.
ParameterList convertParameters(const ParameterList& given);

/// The same, with defaults for the rest.
ParameterList resolveParameters(const ParameterList& given);

}  // namespace Argand::detail
