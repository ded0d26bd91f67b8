#pragma once
// An irregular mesh of tetrahedra on the unit cube, of which any part can be computed alone.

#include "argand/core/detail/Hash.hpp"
#include "argand/gallery/detail/CubeMesh.hpp"

namespace Argand::detail {

using Point = Kokkos::Array<double, 3>;

/// Every node has a random rank. A face is cut by the diagonal through its lowest corner, and a
/// cell into the six cones from its lowest corner over the far faces' triangles. Neighbouring cells
/// therefore agree, and a node inside has from 6 to 26 neighbours.
struct Tetrahedra {
  CubeNodes nodes;

  /// Nodes are shaken, within any wall that they lie on, and drawn towards the origin.
  KOKKOS_INLINE_FUNCTION Point operator()(const Place& place) const {
    constexpr double jitter = 0.12;  // an eighth of a cell could flatten a tetrahedron
    Point point{};
    double pull = 0.75;
    for (int axis = 0; axis < 3; ++axis) {
      const bool inside = place[axis] > 0 && place[axis] < nodes.cells;
      const double shift = inside ? jitter * hashToUnit(nodes.nodeAt(place), 11 + axis) : 0;
      point[axis] = (place[axis] + shift) / nodes.cells;
      pull *= 1 - point[axis] * point[axis];
    }
    for (int axis = 0; axis < 3; ++axis) point[axis] *= 1 - pull;
    return point;
  }

  /// Calls `visit(slots)` for each tetrahedron at `place`. Its corners come as slots around `place`
  /// (see neighbourOf), with `place` itself first.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION void forEachAt(const Place& place, const Visit& visit) const {
    for (int own = 0; own < 8; ++own) {  // the corner that `place` is of the cell; a bit an axis
      const int origin = 13 - slotStep(own);
      if (!nodes.has(neighbourOf(place, origin)) || !nodes.has(neighbourOf(place, origin + 13))) {
        continue;
      }
      Kokkos::Array<double, 8> rank{};
      int apex = 0;
      for (int corner = 0; corner < 8; ++corner) {
        rank[corner] = hashToUnit(nodes.nodeAt(neighbourOf(place, origin + slotStep(corner))), 10);
        if (rank[corner] < rank[apex]) apex = corner;
      }
      for (int axis = 0; axis < 3; ++axis) {
        const int u = 1 << (axis + 1) % 3;
        const int v = 1 << (axis + 2) % 3;
        const int base = apex ^ 1 << axis;
        int low = base;
        for (const int corner : {base ^ u, base ^ v, base ^ u ^ v}) {
          if (rank[corner] < rank[low]) low = corner;
        }
        for (const int side : {u, v}) {
          const Kokkos::Array<int, 4> corners{{apex, low, low ^ side, low ^ u ^ v}};
          for (int first = 0; first < 4; ++first) {
            if (corners[first] != own) continue;
            Kokkos::Array<int, 4> slots{};
            for (int j = 0; j < 4; ++j) slots[j] = origin + slotStep(corners[(first + j) % 4]);
            visit(slots);
          }
        }
      }
    }
  }

 private:
  KOKKOS_INLINE_FUNCTION static int slotStep(int corner) {
    return (corner & 1) + 3 * (corner >> 1 & 1) + 9 * (corner >> 2);
  }
};

}  // namespace Argand::detail
