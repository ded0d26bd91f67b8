#pragma once

#include "argand/multigrid/detail/Level.hpp"
#include "argand/system/detail/Problem.hpp"

namespace Argand::detail {

/// W1 without what was added to both W1 and W2 to make it definite.
Weights curlOf(const Splitting& splitting);

/// What the user tells of edge elements, in any distribution and order.
struct EdgeInput {
  explicit EdgeInput(const Problem& problem);

  RCP<const Map> edges;  ///< in the order of the finest level
  RCP<const CrsMatrix> gradient;
  RCP<const MultiVector> coordinates;
  Weights curl;
};

/// The edges of the finest level and their nodes. A node lives on a rank that holds one of its
/// edges, and the nodes follow the order of the edges.
struct EdgeMesh {
  const Partition& nodes() const { return gradient.coarseNodes->partition; }

  /// G. A row has at most two entries, and none if its edge is constrained.
  Prolongator gradient;
  int dimension;
  /// Each edge as a vector in space. It is an estimate for an edge that lacks one of its nodes.
  Array<double> tangents;
  /// 1 for a node whose gradient has no curl and 0 for one on a wall; for the ghosts too.
  Array<double> isFree;
};

/// Collective.
EdgeMesh makeEdgeMesh(const EdgeInput& input, const Level& level);

}  // namespace Argand::detail
