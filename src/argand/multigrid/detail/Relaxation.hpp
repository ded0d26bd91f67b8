#pragma once

#include "argand/linalg/detail/Nodes.hpp"
#include "argand/linalg/detail/RowSums.hpp"

namespace Argand::detail {

/// The most unknowns of a node that is relaxed as a block.
inline constexpr int mostRelaxedTogether = 6;

/// What is known of D^-1 K, for a level's stiffness K and its diagonal or block diagonal D.
struct Relaxation {
  /// An upper estimate; zero until the level is prepared for smoothing.
  double largestEigenvalue = 0;
  /// The share of the modes that are too soft for a few steps to reduce, or zero if the spectrum is
  /// plainly a Laplacian's. A coarse space can take over only so many. It is far larger for thin
  /// walls, plates and rubber than for solids.
  double softShare = 0;
  bool hasBlocks = false;
  /// Those of D, node by node and row by row.
  Array<const double> blocks = {};
};

/// Takes the nodes' blocks where they couple their unknowns enough to matter. Collective.
Relaxation surveyRelaxation(const MatrixFamily& family, const Weights& stiffness,
                            const RowSums& sums, const Nodes& nodes);

/// Inverts a small real or complex symmetric matrix in place, by Gauss and Jordan without pivoting.
template <class Scalar>
KOKKOS_INLINE_FUNCTION void invertBlock(Scalar* block, int size) {
  for (int k = 0; k < size; ++k) {
    const Scalar pivot = block[k * size + k];
    const Scalar inverse = pivot != Scalar(0) ? Scalar(1) / pivot : Scalar(0);
    block[k * size + k] = 1;
    for (int c = 0; c < size; ++c) block[k * size + c] *= inverse;
    for (int r = 0; r < size; ++r) {
      if (r == k) continue;
      const Scalar factor = block[r * size + k];
      block[r * size + k] = 0;
      for (int c = 0; c < size; ++c) block[r * size + c] -= factor * block[k * size + c];
    }
  }
}

}  // namespace Argand::detail
