#pragma once
// The product of two sparse block matrices, which is most of a multigrid set-up. Unlike Tpetra's it
// works on whole blocks, and can project several scalar terms at once.

#include "argand/multigrid/detail/projection/ProductByRuns.hpp"
#include "argand/multigrid/detail/projection/ProductByTeams.hpp"

namespace Argand::detail {

/// Stored rows as the left factor. Each block counts as one column, so the right factor is scalar.
struct StoredBlocks {
  BlockRows rows;

  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index row, const Use& use) const {
    for (Offset at = rows.begin(row); at < rows.end(row); ++at)
      use(rows.columns(at), rows.block(at));
  }
};

/// `left.visit<Shape>(row, use)` calls `use(column, block)` for each block of `height` rows in a
/// row of the left factor. The first of `Shapes` that fits is used. The result may take the storage
/// of `spare`, an earlier product that is no longer needed, as fresh pages cost more than the sums.
template <class Left, int M, int K, int N, class... Shapes>
BlockRows multiplyBlocks(const Left& left, Index rows, int height, const RightFactor& right,
                         const BlockRows& spare, Shape<M, K, N> /*first*/, Shapes... others) {
  const Shape<M, K, N> shape{height, right.owned.height, right.owned.width};
  if constexpr (sizeof...(others) > 0) {
    if ((M > 0 && M != shape.m) || (K > 0 && K != shape.k) || (N > 0 && N != shape.n)) {
      return multiplyBlocks(left, rows, height, right, spare, others...);
    }
  }
  if constexpr (gpuShaped) {
    return multiplyByTeams(shape, left, rows, right);
  } else {
    return multiplyByRuns(shape, left, rows, right, spare);
  }
}

}  // namespace Argand::detail
