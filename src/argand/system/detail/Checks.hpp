#pragma once

#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// As makeFamily, but throws InputError, naming the worst entry, unless each matrix is finite and
/// symmetric to rounding. `weights`, of the system's matrix, tell a Hermitian one.
MatrixFamily makeCheckedFamily(const std::vector<NamedMatrix>& matrices, const RCP<const Map>& map,
                               const Weights& weights = {});

}  // namespace Argand::detail
