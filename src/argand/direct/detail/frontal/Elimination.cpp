#include <cmath>

#include "argand/direct/detail/frontal/FrontKernels.hpp"

namespace Argand::detail::frontal {
namespace {

/// With 32 registers, two tiles' sums for a group of columns fit beside the operands.
constexpr int tilesAtOnce = tileRows == 16 ? 2 : 1;

/// So many columns of those tiles and of one more stay in the first-level cache.
constexpr int blockColumns = 96;

Lanes permuted(Lanes values, LaneNumbers sources) {
#if defined(__GNUC__) && !defined(__clang__)
  return __builtin_shuffle(values, sources);
#else
  Lanes result{};
  for (int lane = 0; lane < tileRows; ++lane) result[lane] = values[sources[lane]];
  return result;
#endif
}

/// Subtracts what the columns from `begin` to `end` give to the group of columns at `column`.
template <int Tiles>
void updateGroup(const Front& front, int tile, int column, int begin, int end) {
  const Strip* own[Tiles];
  Strip* targets[Tiles];
  Strip sums[Tiles][groupColumns] = {};
  for (int t = 0; t < Tiles; ++t) {
    own[t] = front.panel + front.panelStart(tile + t);
    targets[t] = front.strip(tile + t, column);
    for (int c = 0; c < 2 * groupColumns; ++c) __builtin_prefetch(&targets[t]->real + c, 1);
  }
  const float* other =
      reinterpret_cast<const float*>(front.panel + front.panelStart(column / tileRows) + begin) +
      column % tileRows;
  for (int k = begin; k < end; ++k, other += std::ptrdiff_t{2} * tileRows) {
#pragma GCC unroll 4
    for (int c = 0; c < groupColumns; ++c) {
#pragma GCC unroll 2
      for (int t = 0; t < Tiles; ++t) sums[t][c].subtract(own[t][k], other[c], other[tileRows + c]);
    }
  }
#pragma GCC unroll 2
  for (int t = 0; t < Tiles; ++t) {
#pragma GCC unroll 4
    for (int c = 0; c < groupColumns; ++c) {
      targets[t][c].real += sums[t][c].real;
      targets[t][c].imaginary += sums[t][c].imaginary;
    }
  }
}

/// Finishes a tile's group of columns, whose own rows lie in an earlier tile.
void divideGroup(const Front& front, int tile, int column) {
  Strip* strips = front.strip(tile, column);
  const Strip* diagonal = front.strip(column / tileRows, column);
  const int lane = column % tileRows;
  for (int c = 0; c < groupColumns; ++c) {
    Strip strip = strips[c];
    for (int k = 0; k < c; ++k) strip.subtract(strips[k], diagonal[k][lane + c]);
    strips[c] = strip.times(diagonal[c][lane + c]);
  }
}

/// Finishes a group of columns in the tile that has its own rows.
bool pivotGroup(const Front& front, int column, float smallestPivot) {
  Strip* strips = front.strip(column / tileRows, column);
  for (int c = 0, lane = column % tileRows; c < groupColumns; ++c, ++lane) {
    Strip strip = strips[c];
    for (int k = 0; k < c; ++k) strip.subtract(strips[k], strips[k][lane]);
    const double real = strip.real[lane];
    const double imaginary = strip.imaginary[lane];
    const double size = std::sqrt(real * real + imaginary * imaginary);
    if (!std::isfinite(size) || size < smallestPivot) return false;
    // Either root serves. Its larger part comes without cancellation.
    const double larger = std::sqrt((size + std::abs(real)) / 2);
    const double smaller = imaginary / (2 * larger);
    const Scalar inverseRoot(static_cast<float>((real >= 0 ? larger : smaller) / size),
                             static_cast<float>(-(real >= 0 ? smaller : larger) / size));
    strips[c] = strip.times(inverseRoot).where(laneNumbers() > lane);
    strips[c].set(lane, inverseRoot);
  }
  return true;
}

/// Finishes the columns from `begin` to `end` in these tiles, and updates their later columns. The
/// tiles above have had their turn.
template <int Tiles>
bool eliminateInTiles(const Front& front, int tile, int begin, int end, float smallestPivot) {
  const int firstRow = tile * tileRows;
  int column = begin;
  for (; column < std::min(end, firstRow + tileRows); column += groupColumns) {
    if (column > begin) updateGroup<Tiles>(front, tile, column, begin, column);
    if (column >= firstRow) {
      if (!pivotGroup(front, column, smallestPivot)) return false;
    } else {
      for (int t = 0; t < Tiles; ++t) divideGroup(front, tile + t, column);
    }
  }
  for (; column < std::min(front.rows, firstRow + Tiles * tileRows); column += groupColumns) {
    if (column < firstRow + tileRows) {
      updateGroup<Tiles>(front, tile, column, begin, end);
    } else {
      updateGroup<1>(front, tile + 1, column, begin, end);
    }
  }
  return true;
}

}  // namespace

void extendAdd(const Front& child, const int* rows, const Front& parent) {
  const int border = child.rows - child.width;
  const auto inPanel = static_cast<int>(std::lower_bound(rows, rows + border, parent.width) - rows);
  // The rows from `begin` to `end` share a tile in the child, and one in the parent.
  for (int begin = 0, end = 0; begin < border; begin = end) {
    const int from = (child.width + begin) / tileRows;
    const int to = rows[begin] / tileRows;
    LaneNumbers sources{};
    LaneNumbers isTarget{};
    for (; end < border && (child.width + end) / tileRows == from && rows[end] / tileRows == to;
         ++end) {
      sources[rows[end] % tileRows] = (child.width + end) % tileRows;
      isTarget[rows[end] % tileRows] = -1;
    }
    const Strip* given = child.update + child.updateStart(from);
    Strip* panel = parent.panel + parent.panelStart(to);
    Strip* update = parent.update + parent.updateStart(to);
    for (int k = 0; k < end; ++k) {
      const Strip moved =
          Strip{permuted(given[k].real, sources), permuted(given[k].imaginary, sources)}.where(
              isTarget);
      Strip& target = k < inPanel ? panel[rows[k]] : update[rows[k] - parent.width];
      target.real += moved.real;
      target.imaginary += moved.imaginary;
    }
  }
}

bool eliminate(const Front& front, float smallestPivot) {
  for (int begin = 0; begin < front.width; begin += blockColumns) {
    const int end = std::min(front.width, begin + blockColumns);
    for (int tile = begin / tileRows; tile < front.tiles;) {
      if (tile * tileRows >= end && tile + tilesAtOnce <= front.tiles) {
        eliminateInTiles<tilesAtOnce>(front, tile, begin, end, smallestPivot);
        tile += tilesAtOnce;
      } else if (!eliminateInTiles<1>(front, tile++, begin, end, smallestPivot)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace Argand::detail::frontal
