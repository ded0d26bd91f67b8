#pragma once

#include "argand/linalg/detail/Action.hpp"
#include "argand/multigrid/detail/edges/EdgeMesh.hpp"

namespace Argand::detail {

/// The gradients of a mesh's free nodes, on which the curl vanishes. It serves any weights of the
/// level's terms. Every call is collective.
class GradientSpace {
 public:
  GradientSpace(const EdgeMesh& mesh, const Level& level, int rowsPerRank);

  /// G, with empty columns for the other nodes.
  const Prolongator& gradient() const { return gradient_; }
  /// Brings G^T A G near a unit diagonal.
  Array<const double> scaling(const Weights& weights) const;

  /// One V-cycle for G^T A G, where A is the sum of the level's terms with `weights`. That matrix
  /// is a Laplacian with the coefficient -w^2 epsilon + i w sigma, and has no waves. For real
  /// vectors (Parts = 1) it must be semidefinite.
  template <int Parts>
  ActionPtr cycle(const Weights& weights, Precision precision) const;

 private:
  Prolongator gradient_;
  MatrixFamily terms_;  ///< G^T A G for each term A
  Array<const double> isFree_;
  int rowsPerRank_;
};

}  // namespace Argand::detail
