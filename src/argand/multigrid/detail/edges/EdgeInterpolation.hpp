#pragma once
// From scalar functions on the nodes to fields on the edges. Calls with a mesh are collective.

#include "argand/multigrid/detail/edges/EdgeMesh.hpp"

namespace Argand::detail {

/// A Laplacian on all nodes, with no condition at the walls, as the only term of a family. An
/// edge weighs one over its squared length, so short edges join aggregates first.
MatrixFamily nodalLaplacian(const EdgeMesh& mesh, const Partition& edges);

/// For each column f of `functions`, a block with the integrals of f e_x, f e_y, f e_z and grad f
/// along the edges. For the gradient, f is taken as zero on the walls.
ProlongatorFactors fieldsOnEdges(const EdgeMesh& mesh, const Prolongator& functions);

/// The product of `factors`, which must outlive it. It has their shape, but is not multiplied out.
BlockRows productOf(const ProlongatorFactors& factors);

/// The scalar prolongator `p` for each of a node's `fields`.
BlockRows forEachField(const BlockRows& p, int fields);

}  // namespace Argand::detail
