#pragma once
// A complex vector is a real MultiVector whose local entries 2k and 2k + 1 are the real and the
// imaginary part of local unknown k.

#include "argand/core/Types.hpp"

namespace Argand {

/// The map of complex vectors on `unknowns`: index g becomes 2g - base and 2g - base + 1.
RCP<const Map> makeComplexMap(const Map& unknowns);

/// z = real + i imaginary. `z` lives on the complex map of the other two.
void joinParts(const MultiVector& real, const MultiVector& imaginary, MultiVector& z);

/// The inverse of joinParts.
void splitParts(const MultiVector& z, MultiVector& real, MultiVector& imaginary);

}  // namespace Argand
