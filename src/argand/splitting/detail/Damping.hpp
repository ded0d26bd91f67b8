#pragma once

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

enum class Damping { Suitable, Singular, Hysteretic, Indefinite };

/// How T suits the paper's preconditioners. They multiply by (W2 - iT)^-1 T, whose condition number
/// is about the spread of the eigenvalues of T over T + W2.
Damping classifyDamping(const MatrixFamily& family, const Splitting& splitting);

}  // namespace Argand::detail
