#pragma once

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

/// 1/2 + sqrt(1/4 + s^2), with s a lower estimate of the smaller of the largest eigenvalues of
/// T^-1 W1 and T^-1 W2. It needs products only: the iteration is insensitive to alpha.
double estimateAlpha(const MatrixFamily& family, const Splitting& splitting);

}  // namespace Argand::detail
