#pragma once

#include "argand/multigrid/detail/smoothers/Smoother.hpp"

namespace Argand::detail {

/// The polynomial that `options` stand for on a level of edge elements.
SmootherOptions forEdgeElements(SmootherOptions options, int level);

/// Hiptmair's smoother (SIAM Journal on Numerical Analysis 36, 1998) for the finest level of edge
/// elements. `onEdges` cannot reduce an error without curl, so it is followed by
///
///     x += G N G^T (b - A x),
///
/// where N is a V-cycle for G^T A G. After the coarse correction the two come in the opposite
/// order, which keeps the cycle symmetric. The task's options hold the gradients.
template <class Real, int Parts>
std::unique_ptr<Smoother<Real, Parts>> makeEdgeSmoother(
    const SmoothingTask<Real, Parts>& task, std::unique_ptr<Smoother<Real, Parts>> onEdges);

}  // namespace Argand::detail
