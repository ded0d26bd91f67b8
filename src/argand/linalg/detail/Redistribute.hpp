#pragma once
// The same entries on another distribution of the same indices. These calls are collective, and
// return their argument if it already fits.

#include <string>

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// Sums rows that several ranks hold. Throws InputError, which begins with `name`, if `rows` lacks
/// one of the matrix's.
RCP<const CrsMatrix> movedTo(const RCP<const Map>& rows, const RCP<const Map>& domain,
                             const RCP<const CrsMatrix>& matrix, const std::string& name);

MultiVector movedTo(const RCP<const Map>& map, const MultiVector& x);

RCP<const CrsMatrix> zeroMatrixOn(const RCP<const Map>& map);

}  // namespace Argand::detail
