#pragma once

#include <optional>

#include "argand/linalg/detail/Nodes.hpp"
#include "argand/linalg/detail/RowSums.hpp"
#include "argand/multigrid/detail/Prolongator.hpp"
#include "argand/multigrid/detail/Relaxation.hpp"

namespace Argand::detail {

/// One level of a hierarchy. It serves any weights of its family's terms.
struct Level {
  int index;  ///< 0 for the finest
  MatrixFamily family;
  int blockSize;
  std::shared_ptr<const Nodes> nodes;
  Weights stiffness;
  RowSums sums;  ///< of the stiffness
  /// Brings the level's matrices near a unit diagonal, within the range of single precision.
  Array<const double> scaling;
  Relaxation relaxation;
  std::optional<Prolongator> prolongator;
  /// Whether `stiffness` is no part of the matrices, but a real stand-in for complex coefficients.
  bool isGuided = false;
  /// Whether its nodes are the vertices of the finest level's quadratic elements.
  bool isOnVertices = false;

  /// Of the graph, on all ranks. Collective.
  double entries() const;
  /// Whether a coarse level has as few neighbours a node as a surface gives. Collective.
  bool looksPlanar() const;
};

}  // namespace Argand::detail
