#pragma once
// How a front lies in memory. Its rows are cut into tiles as high as a vector register. A tile
// stores its columns one after another, each as a vector of real parts and one of imaginary parts.
// Products and solves then read the factors as they are, with nothing to pack.

#include <algorithm>
#include <complex>
#include <cstddef>

namespace Argand::detail::frontal {

#if defined(__AVX512F__)
inline constexpr int tileRows = 16;
#elif defined(__AVX__)
inline constexpr int tileRows = 8;
#else
inline constexpr int tileRows = 4;
#endif

/// The columns that a product updates together.
inline constexpr int groupColumns = 4;

using Lanes = float __attribute__((vector_size(tileRows * sizeof(float))));
using LaneNumbers = int __attribute__((vector_size(tileRows * sizeof(int))));
using Scalar = std::complex<float>;

inline LaneNumbers laneNumbers() {
  LaneNumbers numbers{};
  for (int lane = 0; lane < tileRows; ++lane) numbers[lane] = lane;
  return numbers;
}

/// One column of a tile.
struct Strip {
  Scalar operator[](int lane) const { return {real[lane], imaginary[lane]}; }
  void set(int lane, Scalar value) {
    real[lane] = value.real();
    imaginary[lane] = value.imag();
  }

  /// `factor` is a number or lanes.
  template <class Factor>
  void subtract(const Strip& strip, Factor factorReal, Factor factorImaginary) {
    real -= strip.real * factorReal;
    real += strip.imaginary * factorImaginary;
    imaginary -= strip.real * factorImaginary;
    imaginary -= strip.imaginary * factorReal;
  }
  void subtract(const Strip& strip, Scalar factor) {
    subtract(strip, factor.real(), factor.imag());
  }

  Strip times(Scalar factor) const {
    return {real * factor.real() - imaginary * factor.imag(),
            real * factor.imag() + imaginary * factor.real()};
  }

  /// Zero in the lanes where `mask` is.
  Strip where(LaneNumbers mask) const {
    return {mask ? real : Lanes{}, mask ? imaginary : Lanes{}};
  }

  Lanes real;
  Lanes imaginary;
};

/// The product without the library's care for infinities, which is a call.
inline Scalar product(Scalar one, Scalar other) {
  return {one.real() * other.real() - one.imag() * other.imag(),
          one.real() * other.imag() + one.imag() * other.real()};
}

/// The lower triangle of a front, in two arrays of strips. The panel has the columns that are
/// eliminated, filled up to whole groups with unit ones. The update has the border's columns.
struct FrontShape {
  FrontShape(int pivots, int border)
      : width((pivots + groupColumns - 1) / groupColumns * groupColumns),
        rows(width + border),
        tiles((rows + tileRows - 1) / tileRows) {}

  /// The first tile that has rows of the border.
  int borderTile() const { return width / tileRows; }
  int panelColumns(int tile) const { return std::min(width, (tile + 1) * tileRows); }

  std::size_t panelStart(int tile) const {
    const std::size_t upper = std::min(tile, borderTile());
    return triangle(upper) + (tile - upper) * width;
  }
  std::size_t updateStart(int tile) const { return triangle(tile) - panelStart(tile); }
  std::size_t panelSize() const { return panelStart(tiles); }
  std::size_t updateSize() const { return rows > width ? updateStart(tiles) : 0; }

  static std::size_t triangle(std::size_t tiles) { return tileRows * tiles * (tiles + 1) / 2; }

  int width;
  int rows;
  int tiles;
};

struct Front : FrontShape {
  Strip* strip(int tile, int column) const {
    return column < width ? panel + panelStart(tile) + column
                          : update + updateStart(tile) + (column - width);
  }

  Strip* panel;
  Strip* update;
};

}  // namespace Argand::detail::frontal
