#include "argand/direct/detail/frontal/FrontKernels.hpp"

namespace Argand::detail::frontal {
namespace {

/// A solve waits for memory, and fronts are too short for the processor to foresee its reads.
constexpr int stripsAhead = 4096 / sizeof(Strip);

void prefetch(const Strip* strip) {
  __builtin_prefetch(&strip->real);
  if (sizeof(Strip) > 64) __builtin_prefetch(&strip->imaginary);
}

Scalar sumOfLanes(const Strip& strip) {
  using Four = float __attribute__((vector_size(4 * sizeof(float)), may_alias));
  const auto sumOf = [](const Lanes& lanes) {
    const auto* quarters = reinterpret_cast<const Four*>(&lanes);
    Four sum = quarters[0];
    for (int k = 1; k < tileRows / 4; ++k) sum += quarters[k];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
  };
  return {sumOf(strip.real), sumOf(strip.imaginary)};
}

void forwardInTile(const Strip* strips, int tile, int columns, Strip* x) {
  const int firstRow = tile * tileRows;
  // Separate sums do not wait for each other.
  Strip sums[groupColumns] = {x[tile]};
  for (int column = 0; column < std::min(columns, firstRow); column += groupColumns) {
    const Strip& known = x[column / tileRows];
#pragma GCC unroll 4
    for (int c = 0; c < groupColumns; ++c) {
      prefetch(strips + column + c + stripsAhead);
      sums[c].subtract(strips[column + c], known[column % tileRows + c]);
    }
  }
  Strip rest{(sums[0].real + sums[1].real) + (sums[2].real + sums[3].real),
             (sums[0].imaginary + sums[1].imaginary) + (sums[2].imaginary + sums[3].imaginary)};
  const int pivots = columns - firstRow;
  Scalar solved[tileRows];
  for (int lane = 0; lane < pivots; ++lane) {
    const Strip& strip = strips[firstRow + lane];
    prefetch(&strip + stripsAhead);
    solved[lane] = product(rest[lane], strip[lane]);
    rest.subtract(strip, solved[lane]);
  }
  x[tile] = rest;
  for (int lane = 0; lane < pivots; ++lane) x[tile].set(lane, solved[lane]);
}

/// `sums` has, for each column and lane, minus the products of the later tiles with `x`.
void backwardInTile(const Strip* strips, int tile, int columns, Strip& x, Strip* sums) {
  const int firstRow = tile * tileRows;
  Strip known = x;
  for (int lane = columns - firstRow - 1; lane >= 0; --lane) {
    const Strip& strip = strips[firstRow + lane];
    prefetch(&strip - stripsAhead);
    Strip sum = sums[firstRow + lane];
    sum.subtract(strip.where(laneNumbers() > lane), known.real, known.imaginary);
    const Scalar solved = product(x[lane] + sumOfLanes(sum), strip[lane]);
    known.real = laneNumbers() == lane ? Lanes{} + solved.real() : known.real;
    known.imaginary = laneNumbers() == lane ? Lanes{} + solved.imag() : known.imaginary;
  }
  x = known;
  for (int column = std::min(columns, firstRow) - 1; column >= 0; --column) {
    prefetch(strips + column - stripsAhead);
    sums[column].subtract(strips[column], known.real, known.imaginary);
  }
}

}  // namespace

void solveForward(const FrontShape& shape, const Strip* panel, Strip* x, int count) {
  for (int tile = 0; tile < shape.tiles; ++tile) {
    for (std::ptrdiff_t k = 0; k < count; ++k)
      forwardInTile(panel + shape.panelStart(tile), tile, shape.panelColumns(tile),
                    x + k * shape.tiles);
  }
}

void solveBackward(const FrontShape& shape, const Strip* panel, Strip* x, int count, Strip* sums) {
  std::fill_n(sums, count * shape.width, Strip{});
  for (int tile = shape.tiles - 1; tile >= 0; --tile) {
    for (std::ptrdiff_t k = 0; k < count; ++k) {
      backwardInTile(panel + shape.panelStart(tile), tile, shape.panelColumns(tile),
                     x[k * shape.tiles + tile], sums + k * shape.width);
    }
  }
}

}  // namespace Argand::detail::frontal
