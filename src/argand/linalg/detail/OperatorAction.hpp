#pragma once

#include "argand/core/Types.hpp"
#include "argand/linalg/detail/Action.hpp"

namespace Argand::detail {

/// Any Tpetra operator as an Action. Throws InputError unless it maps vectors with the local
/// length of `map` to the same.
ActionPtr asAction(const RCP<const Operator>& op, const Map& map, const std::string& name);

/// Throws InputError on all ranks if `x` holds NaN or infinity.
void requireFinite(const MultiVector& x, const char* name);

/// Throws InputError on all ranks unless `x` and `y` fit `map` and have as many columns.
void checkVectors(const Map& map, const MultiVector& x, const MultiVector& y,
                  const std::string& caller);

}  // namespace Argand::detail
