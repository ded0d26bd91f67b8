#pragma once

#include "argand/system/System.hpp"

namespace Argand::detail {

/// The system whose real block form `matrix` is, going by its columns for the real parts. An
/// unknown lives on the rank of its real part. Throws InputError unless the indices come in pairs.
System deinterleave(const RCP<const CrsMatrix>& matrix);

}  // namespace Argand::detail
