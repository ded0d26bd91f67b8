#pragma once

#include "argand/linalg/detail/Nodes.hpp"
#include "argand/linalg/detail/RowSums.hpp"
#include "argand/multigrid/detail/coarsening/Aggregation.hpp"

namespace Argand::detail {

/// The couplings among coupled nodes that reach `threshold` times the strongest of their node.
StrengthGraph strongCouplings(const MatrixFamily& family, const Weights& weights,
                              const RowSums& sums, const Nodes& nodes, double threshold);

}  // namespace Argand::detail
