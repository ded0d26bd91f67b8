#pragma once

#include "argand/multigrid/detail/Level.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::detail {

/// A hexahedron's centre lies between eight vertices.
inline constexpr int mostParents = 8;

/// The nodes of whose values a linear field takes the mean at a node; none for a vertex.
struct Parents {
  int count = 0;
  int divisor = 0;  ///< it also counts a parent that a support has taken away
  Index nodes[mostParents] = {};
};

/// Finds the parents of each owned node among those that cover it, as Neighbourhoods.hpp explains.
/// On a boundary and in a thin wall others cover it too, and the best evidence at hand decides:
///
///  1. The coordinates. A node lies midway between its parents, or nearly so on a curved edge.
///  2. A consistent mass, in which M(node, parent) / M(node, node) is a constant of the element.
///  3. The stiffness, which couples a node most strongly to its parents.
///
/// A node that stays in doubt gets none, which only makes the coarse space larger. `uniform` is a
/// uniform field in the level's units, for the ghosts too, or empty if that is all ones.
/// Collective.
Array<Parents> findParents(const Level& level, const Coordinates& coordinates, const Weights& mass,
                           const Array<const double>& uniform);

}  // namespace Argand::detail
