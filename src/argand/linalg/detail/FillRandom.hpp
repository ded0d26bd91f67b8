#pragma once

#include <cstdint>

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// Fills `x` with values uniform in (-1, 1) that depend on the seed, the column and the global
/// index alone, and so not on the number of ranks.
void fillRandom(MultiVector& x, std::uint64_t seed = 0);

}  // namespace Argand::detail
