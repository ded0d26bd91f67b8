#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/multigrid/detail/Hierarchy.hpp"
#include "argand/multigrid/detail/edges/EdgeMesh.hpp"

namespace Argand::detail {

/// The coarse spaces of a problem with a discrete gradient. For each function f of a smoothed
/// aggregation of the nodes, they hold the fields f e_x, f e_y, f e_z and grad f on the edges. It
/// is the splitting of Hiptmair and Xu (SIAM Journal on Numerical Analysis 45, 2007) in one space,
/// as near a resonance its parts cannot be solved one by one.
std::unique_ptr<Coarsener> makeEdgeCoarsener(EdgeInput input, const Options& options);

/// The mesh that the levels were made on, or null if they are not from that coarsener.
const EdgeMesh* coarsenedMesh(const Hierarchy& hierarchy);

/// The levels of a scalar Laplacian on the same nodes, or null likewise.
const Hierarchy* nodalLevels(const Hierarchy& hierarchy);

}  // namespace Argand::detail
