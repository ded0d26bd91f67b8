#pragma once

#include <optional>

#include "argand/core/detail/Note.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

/// Gives W1, W2 and T the signs that make their diagonals mostly positive, without changing the
/// matrix that they stand for, and adds a note for each change. Collective.
void orient(const MatrixFamily& family, Splitting& splitting, Notes& notes,
            std::optional<double> dampingSign = {});

/// The sign with which a matched layer damps. Its stiffness has imaginary parts of both signs, so
/// only the response to a uniform field, `constant`, shows it. Nothing if that has no loss.
/// Collective.
std::optional<double> dampingSignOfLayers(const MatrixFamily& family, const Weights& matrix,
                                          const Array<const double>& constant);

}  // namespace Argand::detail
