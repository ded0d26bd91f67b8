#pragma once
// The product of two sparse block matrices, which is most of a multigrid set-up. Unlike Tpetra's it
// works on whole blocks, projects all of a family's terms at once, and needs no symbolic pass.

#include "argand/spd/detail/hierarchy/BlockRows.hpp"

namespace Argand::detail {

/// Block dimensions known to the compiler: C (M x N) += A (M x K) B (K x N). Zero means unknown.
template <int M, int K, int N>
struct Shape {
  static constexpr bool scalarNodes = K == 1;
  int m;
  int k;
  int n;

  KOKKOS_INLINE_FUNCTION static int height(int otherwise) { return M > 0 ? M : otherwise; }
  KOKKOS_INLINE_FUNCTION static int inner(int otherwise) { return K > 0 ? K : otherwise; }
  KOKKOS_INLINE_FUNCTION int size() const { return height(m) * (N > 0 ? N : n); }
  KOKKOS_INLINE_FUNCTION int rightSize() const { return inner(k) * (N > 0 ? N : n); }
  KOKKOS_FORCEINLINE_FUNCTION void multiplyAdd(const double* __restrict a,
                                               const double* __restrict b,
                                               double* __restrict c) const {
    const int depth = inner(k);
    const int width = N > 0 ? N : n;
    for (int i = 0; i < height(m); ++i) {
      for (int j = 0; j < width; ++j) {
        double sum = c[i * width + j];
        for (int l = 0; l < depth; ++l) sum += a[i * depth + l] * b[l * width + j];
        c[i * width + j] = sum;
      }
    }
  }
};

/// The right factor: a rank's own rows, then those fetched for its ghosts.
struct RightFactor {
  BlockRows owned;
  BlockRows ghosts;
  Index columns;
};

/// Each thread takes a run of rows and writes them into its own `room` blocks of the result.
/// Returns how many blocks the fullest run needs; with a `stride`, it only samples rows.
template <class BlockShape, class Left>
Offset multiplyRuns(const BlockShape shape, const Left left, const RightFactor& right,
                    const BlockRows& result, int runs, Offset room, int stride) {
  const Index rows = result.rows();
  const Index ownedRows = right.owned.rows();
  const Offset columns = right.columns;
  const auto allSums = filled<double>("Argand::row sums", runs * columns * shape.size(), 0);
  const auto allMarks = filled<Index>("Argand::row marks", runs * columns, -1);
  const auto allLists = allocate<Index>("Argand::row lists", runs * (columns + 1));
  return static_cast<Offset>(maxOver(
      "Argand::multiplyBlocks", runs, KOKKOS_LAMBDA(Offset run) {
        double* sums = allSums.data() + run * columns * shape.size();
        Index* marks = allMarks.data() + run * columns;
        Index* list = allLists.data() + run * (columns + 1);
        Offset used = 0;
        for (auto row = static_cast<Index>(rows * run / runs); row < rows * (run + 1) / runs;
             row += stride) {
          Index length = 0;
          left.template visit<BlockShape>(row, [&](Index middle, const double* a) {
            const bool isOwned = middle < ownedRows;
            const BlockRows& from = isOwned ? right.owned : right.ghosts;
            const Index line = isOwned ? middle : middle - ownedRows;
            const Index* indices = from.columns.data();
            const double* blocks = from.values.data();
            for (Offset at = from.begin(line), end = from.end(line); at < end; ++at) {
              const Index column = indices[at];
              // Without a branch, as no predictor can tell which columns are new.
              list[length] = column;
              length += marks[column] != row ? 1 : 0;
              marks[column] = row;
              shape.multiplyAdd(a, blocks + at * shape.rightSize(),
                                sums + Offset{column} * shape.size());
            }
          });
          const Offset first = result.begin(row) = run * room + used;
          result.end(row) = first + length;
          used += length;
          for (Index k = 0; k < length; ++k) {
            double* sum = sums + Offset{list[k]} * shape.size();
            if (used <= room) {
              result.columns(first + k) = list[k];
              double* to = result.values.data() + (first + k) * shape.size();
              for (int j = 0; j < shape.size(); ++j) to[j] = sum[j];
            }
            for (int j = 0; j < shape.size(); ++j) sum[j] = 0;
          }
        }
        return static_cast<double>(used);
      }));
}

template <class BlockShape, class Left>
BlockRows multiplyAs(const BlockShape& shape, const Left& left, Index rows,
                     const RightFactor& right) {
  // Each run has a dense accumulator, which bounds how many are worth having.
  const int runs = std::min(Space().concurrency(), 256);
  BlockRows result{shape.m,
                   shape.n,
                   allocate<Offset>("Argand::begin", rows),
                   allocate<Offset>("Argand::end", rows),
                   {},
                   {}};
  constexpr int stride = 61;
  // Room that stays untouched costs nothing, so the guess is generous; a miss costs a second pass.
  Offset needed = multiplyRuns(shape, left, right, result, runs, 0, stride) * stride * 3 / 2 + 1;
  for (Offset room = 0; needed > room;) {
    room = needed;
    result.columns = allocate<Index>("Argand::block columns", runs * room);
    result.values = allocate<double>("Argand::blocks", runs * room * shape.size());
    needed = multiplyRuns(shape, left, right, result, runs, room, 1);
  }
  return result;
}

/// `left.visit<Shape>(row, use)` calls `use(column, block)` for each block of `height` rows in a
/// row of the left factor. The first of `Shapes` that fits is used.
template <class Left, int M, int K, int N, class... Shapes>
BlockRows multiplyBlocks(const Left& left, Index rows, int height, const RightFactor& right,
                         Shape<M, K, N> /*first*/, Shapes... others) {
  const Shape<M, K, N> shape{height, right.owned.height, right.owned.width};
  if constexpr (sizeof...(others) > 0) {
    if ((M > 0 && M != shape.m) || (K > 0 && K != shape.k) || (N > 0 && N != shape.n)) {
      return multiplyBlocks(left, rows, height, right, others...);
    }
  }
  return multiplyAs(shape, left, rows, right);
}

}  // namespace Argand::detail
