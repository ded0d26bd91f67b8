#pragma once
// Which nodes of a structured grid a rank owns.
//
// Cuts across x and y divide the grid into pillars, and consecutive ranks share the nodes of a
// pillar in the order of their numbers. With one pillar the shares are those of a uniform map.

#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// A node's position along each axis, from 0; or a count for each axis.
using Place = Kokkos::Array<int, 3>;

/// A node can couple to the 27 in the cells around it. These count them in increasing order.
KOKKOS_INLINE_FUNCTION Place neighbourOf(const Place& node, int slot) {
  return {{node[0] + slot % 3 - 1, node[1] + slot / 3 % 3 - 1, node[2] + slot / 9 - 1}};
}

/// The ranks along each axis that cut a cube, or a square in x and z, with the least surface.
/// Among equals it cuts z most and x least, which keeps runs of consecutive nodes long.
Place rankGrid(const Place& extents, int ranks);

/// One rank's nodes; small enough for a kernel to capture. Both the global and the local numbers
/// run with x fastest.
class GridShare {
 public:
  GridShare(const Place& extents, int ranks, int rank);

  KOKKOS_INLINE_FUNCTION Offset size() const { return size_; }
  KOKKOS_INLINE_FUNCTION Offset nodesInGrid() const {
    return Offset{extents_[0]} * extents_[1] * extents_[2];
  }
  bool isSlab() const { return ranks_[0] * ranks_[1] == 1; }

  KOKKOS_INLINE_FUNCTION bool isInGrid(const Place& place) const {
    for (int axis = 0; axis < 3; ++axis) {
      if (place[axis] < 0 || place[axis] >= extents_[axis]) return false;
    }
    return true;
  }

  KOKKOS_INLINE_FUNCTION Place placeOf(Offset local) const {
    const Offset line = (first_ + local) / width_;
    return {{firstX_ + static_cast<int>((first_ + local) % width_),
             firstY_ + static_cast<int>(line % depth_), static_cast<int>(line / depth_)}};
  }

  KOKKOS_INLINE_FUNCTION Offset globalAt(const Place& place) const {
    return place[0] + extents_[0] * (place[1] + Offset{extents_[1]} * place[2]);
  }

  /// Negative for another rank's node.
  KOKKOS_INLINE_FUNCTION Offset localAt(const Place& place) const {
    const int x = place[0] - firstX_;
    const int y = place[1] - firstY_;
    if (x < 0 || x >= width_ || y < 0 || y >= depth_) return -1;
    const Offset local = x + width_ * (y + Offset{depth_} * place[2]) - first_;
    return local < size_ ? local : -1;
  }

  /// Sorts nodes by their rank, then by their number, which is the key modulo nodesInGrid().
  KOKKOS_INLINE_FUNCTION Offset sortKeyAt(const Place& place) const {
    const Offset pillar = partAt(place, 0) + ranks_[0] * partAt(place, 1);
    return pillar * nodesInGrid() + globalAt(place);
  }

  /// Whether this rank owns all nodes in the cells around `place`.
  bool ownsAllAround(const Place& place) const;

 private:
  /// Part p of an axis starts at p * extent / ranks, rounded down.
  KOKKOS_INLINE_FUNCTION Offset partAt(const Place& place, int axis) const {
    return ((place[axis] + Offset{1}) * ranks_[axis] - 1) / extents_[axis];
  }

  Place extents_;
  Place ranks_;
  int firstX_ = 0;
  int firstY_ = 0;
  int width_ = 0;
  int depth_ = 0;
  Offset first_ = 0;  ///< among the nodes of the pillar
  Offset size_ = 0;
};

}  // namespace Argand::detail
