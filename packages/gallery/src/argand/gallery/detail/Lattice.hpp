#pragma once

#include "argand/gallery/Gallery.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// Where this rank's rows lie in a grid; small enough for a kernel to capture.
struct LatticeRows {
  Offset points;
  int dimension;
  Offset first;  ///< the global index of local row 0

  /// Calls `visit` with the global index of each interior point next to local row `k`.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION void forNeighbours(Offset k, const Visit& visit) const {
    const Offset row = first + k;
    Offset rest = row;
    Offset stride = 1;
    for (int axis = 0; axis < dimension; ++axis, stride *= points, rest /= points) {
      const Offset position = rest % points;
      if (position > 0) visit(row - stride);
      if (position + 1 < points) visit(row + stride);
    }
  }

  KOKKOS_INLINE_FUNCTION int neighbourCount(Offset k) const {
    int count = 0;
    forNeighbours(k, [&](Offset) { ++count; });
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
  RCP<const Map> map_;
  LatticeRows rows_;
};

}  // namespace Argand::detail
