#include "argand/sweep/detail/RealBasis.hpp"

#include <numeric>

#include <KokkosBlas3_gemm.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"

namespace Argand::detail {
namespace {

constexpr int chunkWidth = 32;

template <class T>
auto asMatrix(T* values, Index rows, int columns) {
  return Kokkos::View<T**, Kokkos::LayoutLeft, Device, Kokkos::MemoryUnmanaged>(values, rows,
                                                                                columns);
}

}  // namespace

Vector RealBasis::columnOf(const Vector& block, int index) const {
  return slice(block, Offset{index} * rows_, Offset{index + 1} * rows_);
}

ConstVector RealBasis::operator[](int index) const {
  return columnOf(chunks_[index / chunkWidth], index % chunkWidth);
}

Vector RealBasis::joined(const std::vector<Vector>& columns) const {
  const Vector block = makeVector(columns.size() * rows_);
  for (int j = 0; j < static_cast<int>(columns.size()); ++j) copy(columns[j], columnOf(block, j));
  return block;
}

RealMatrix RealBasis::project(const ConstVector& block, int width) const {
  const Timer timer("project on basis");
  RealMatrix result(size_, width);
  for (int first = 0; first < size_ && rows_ > 0; first += chunkWidth) {
    RealMatrix part(std::min(chunkWidth, size_ - first), width);
    const Vector products = makeVector(part.values.size());
    KokkosBlas::gemm("T", "N", 1.0, asMatrix((*this)[first].data(), rows_, part.rows),
                     asMatrix(block.data(), rows_, width), 0.0,
                     asMatrix(products.data(), part.rows, width));
    part.values = toHost(products);
    result.setBlock(first, 0, part);
  }
  sumAll(comm_, result.values.data(), static_cast<int>(result.values.size()));
  return result;
}

RealMatrix RealBasis::project(const std::vector<Vector>& x) const {
  return project(joined(x), static_cast<int>(x.size()));
}

void RealBasis::combine(const RealMatrix& c, double keep, const Vector& block) const {
  const Timer timer("combine basis");
  if (size_ == 0 && keep == 0) setZero(block);
  for (int first = 0; first < size_ && rows_ > 0; first += chunkWidth) {
    RealMatrix part(std::min(chunkWidth, size_ - first), c.columns);
    for (int j = 0; j < c.columns; ++j) std::copy_n(&c(first, j), part.rows, &part(0, j));
    const ConstVector factors = toDevice("Argand::coordinates", part.values);
    KokkosBlas::gemm("N", "N", 1.0, asMatrix((*this)[first].data(), rows_, part.rows),
                     asMatrix(factors.data(), part.rows, c.columns), first == 0 ? keep : 1.0,
                     asMatrix(block.data(), rows_, c.columns));
  }
}

std::vector<Vector> RealBasis::expand(const ComplexMatrix& y) const {
  RealMatrix parts(size_, 2 * y.columns);
  for (int j = 0; j < y.columns; ++j) {
    for (int k = 0; k < y.rows; ++k) {
      parts(k, 2 * j) = y(k, j).real();
      parts(k, 2 * j + 1) = y(k, j).imag();
    }
  }
  const Vector block = makeVector(Offset{parts.columns} * rows_);
  combine(parts, 0, block);
  std::vector<Vector> result;
  result.reserve(y.columns);
  for (int j = 0; j < y.columns; ++j)
    result.push_back(complexOf(columnOf(block, 2 * j), columnOf(block, 2 * j + 1)));
  return result;
}

// Block classical Gram-Schmidt, twice (Barlow and Smoktunowicz, Numer. Math. 123, 2013).
std::vector<int> RealBasis::extend(const std::vector<Vector>& candidates,
                                   const std::vector<double>& negligible) {
  // What cancels this far in the second pass was only the rounding of the first.
  constexpr double leastSurvival = 0.01;
  std::vector<int> kept(candidates.size());
  std::iota(kept.begin(), kept.end(), 0);
  const Vector block = joined(candidates);
  for (int pass = 0; pass < 2 && !kept.empty(); ++pass) {
    RealMatrix overlaps = project(block, static_cast<int>(kept.size()));
    for (double& overlap : overlaps.values) overlap = -overlap;
    combine(overlaps, 1, block);
    std::vector<int> survivors;
    std::vector<ConstVector> earlier;
    for (int j = 0; j < static_cast<int>(kept.size()); ++j) {
      const Vector x = columnOf(block, j);
      std::vector<std::complex<double>> factors = dots(comm_, earlier, x, 1);
      for (auto& factor : factors) factor = -factor.real();
      combineAll(factors, earlier, 1, x);
      const double length = norm(comm_, x);
      if (!(length > (pass == 0 ? negligible[kept[j]] : leastSurvival))) continue;
      const Vector place = columnOf(block, static_cast<int>(survivors.size()));
      detail::combine(1 / length, x, 0, place);
      earlier.emplace_back(place);
      survivors.push_back(kept[j]);
    }
    kept = survivors;
  }
  for (int j = 0; j < static_cast<int>(kept.size()); ++j, ++size_) {
    if (size_ % chunkWidth == 0) chunks_.push_back(makeVector(Offset{chunkWidth} * rows_));
    copy(columnOf(block, j), columnOf(chunks_.back(), size_ % chunkWidth));
  }
  return kept;
}

}  // namespace Argand::detail
