#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/multigrid/detail/coarsening/Coarsener.hpp"
#include "argand/system/detail/Problem.hpp"

namespace Argand::detail {

/// The coarse spaces of a problem with a discrete gradient.
std::unique_ptr<Coarsener> makeEdgeCoarsener(const Problem& problem, const Options& options);

}  // namespace Argand::detail
