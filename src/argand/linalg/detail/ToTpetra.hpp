#pragma once

#include "argand/core/Types.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// The contiguous map with `width` entries for each row of `partition`.
RCP<const Map> makeMap(const Partition& partition, int width = 1);

/// A sum of terms as a Tpetra matrix on `map`, which has `parts` entries for each of the family's
/// rows: the real part if `parts` is 1, and the interleaved real block form if it is 2.
RCP<CrsMatrix> toTpetra(const MatrixFamily& family, const Weights& weights,
                        const RCP<const Map>& map, int parts = 1);

}  // namespace Argand::detail
