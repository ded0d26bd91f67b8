#pragma once

#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/GridMaps.hpp"

namespace Argand::detail {

/// Where this rank's rows lie in a grid; small enough for a kernel to capture.
struct LatticeRows {
  Offset points;
  int dimension;
  GridShare share;  ///< a square lies in x and z

  /// Calls `visit` with the place of each interior point next to local row `k`.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION void forNeighbours(Offset k, const Visit& visit) const {
    const Place place = share.placeOf(k);
    for (int axis = 0; axis < 3; ++axis) {
      if (axis == 1 && dimension == 2) continue;
      Place before = place;
      Place after = place;
      if (--before[axis] >= 0) visit(before);
      if (++after[axis] < points) visit(after);
    }
  }

  KOKKOS_INLINE_FUNCTION int neighbourCount(Offset k) const {
    int count = 0;
    forNeighbours(k, [&](const Place&) { ++count; });
    return count;
  }
};

/// Finite difference matrices on a distributed grid, written straight into their final arrays.
class Lattice {
 public:
  Lattice(const Gallery::Grid& grid, const RCP<const Comm>& comm);

  const LatticeRows& rows() const { return rows_; }
  double meshSize() const { return 1.0 / static_cast<double>(rows_.points + 1); }

  /// `scale` times the Laplacian that has -1 off the diagonal.
  RCP<const CrsMatrix> laplacian(double scale) const;

  /// A multiple of the identity for each of `scales`, all on one graph.
  std::vector<RCP<const CrsMatrix>> identities(const std::vector<double>& scales) const;

 private:
  GridMaps maps_;
  LatticeRows rows_;
};

}  // namespace Argand::detail
