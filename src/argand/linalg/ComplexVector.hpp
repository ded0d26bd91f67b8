#pragma once
// A complex vector is a real MultiVector whose local entries 2k and 2k + 1 are the real and the
// imaginary part of local unknown k.

#include <cstdint>

#include "argand/core/Types.hpp"

namespace Argand {

/// The map of complex vectors on `unknowns`: index g becomes 2g - base and 2g - base + 1.
RCP<const Map> makeComplexMap(const Map& unknowns);

/// z = real + i imaginary. `z` lives on the complex map of the other two.
void joinParts(const MultiVector& real, const MultiVector& imaginary, MultiVector& z);

/// The inverse of joinParts.
void splitParts(const MultiVector& z, MultiVector& real, MultiVector& imaginary);

/// Fills `x` with values uniform in (-1, 1) that depend on the seed, the column and the global
/// index alone, and so not on the number of ranks.
void fillRandom(MultiVector& x, std::uint64_t seed = 0);

}  // namespace Argand
