#include "argand/linalg/detail/PlainProduct.hpp"

#include "argand/linalg/detail/Block.hpp"

namespace Argand::detail {
namespace {

/// In four partial sums, as one would wait for each addition.
template <class Sum, class Entry>
KOKKOS_FORCEINLINE_FUNCTION Sum sumOfRow(const Offset* starts, Offset row, const Entry& entry) {
  Sum sums[4] = {};
  Offset at = starts[row];
  for (; at + 4 <= starts[row + 1]; at += 4) {
    for (int k = 0; k < 4; ++k) sums[k] = sums[k] + entry(at + k);
  }
  for (; at < starts[row + 1]; ++at) sums[0] = sums[0] + entry(at);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/// A size for each column.
template <int Columns>
struct ColumnSizes {
  double of[Columns];
  KOKKOS_FORCEINLINE_FUNCTION ColumnSizes operator+(ColumnSizes other) const {
    for (int k = 0; k < Columns; ++k) other.of[k] += of[k];
    return other;
  }
  KOKKOS_FORCEINLINE_FUNCTION ColumnSizes operator*(double factor) const {
    ColumnSizes result;
    for (int k = 0; k < Columns; ++k) result.of[k] = factor * of[k];
    return result;
  }
};

template <int Columns>
std::vector<Vector> absoluteProducts(const MatrixFamily& family, const Weights& weights,
                                     const std::vector<ConstVector>& columnsOfX) {
  using Sizes = ColumnSizes<Columns>;
  const auto count = static_cast<int>(columnsOfX.size());
  std::vector<Vector> results(count);
  Kokkos::Array<const double*, Columns> x{};
  Kokkos::Array<double*, Columns> y{};
  for (int k = 0; k < count; ++k) {
    x[k] = columnsOfX[k].data();
    results[k] = makeVector(family.rows());
    y[k] = results[k].data();
  }
  const Vector moduli = makeVector(Columns * Offset{family.halo->size()});
  forEach(
      "Argand::moduli", family.rows(), KOKKOS_LAMBDA(Offset row) {
        for (int k = 0; k < Columns; ++k)
          moduli(row * Columns + k) =
              k < count ? roughModulus(x[k][2 * row], x[k][2 * row + 1]) : 0;
      });
  HaloExchange<double>(family.halo, Columns).fillGhosts(moduli);

  // Term by term, as the residual is computed.
  const EntrySizes diagonal(family.diagonal(weights));
  const EntrySizes entries(family.offDiagonal(weights));
  const Offset* starts = family.starts.data();
  const Index* columns = family.columns.data();
  const auto* sizes = reinterpret_cast<const Sizes*>(moduli.data());
  forEach(
      "Argand::absoluteProduct", family.rows(), KOKKOS_LAMBDA(Offset row) {
        Sizes sum = sizes[row] * diagonal(row);
        if (entries.sum.count > 0) {
          sum = sum + sumOfRow<Sizes>(starts, row, [&](Offset at) {
                  return sizes[columns[at]] * (columns[at] != row ? entries(at) : 0);
                });
        }
        for (int k = 0; k < count; ++k) y[k][row] = sum.of[k];
      });
  return results;
}

}  // namespace

LinearMap realProduct(const MatrixFamily& family, const Weights& weights) {
  const auto exchange = std::make_shared<HaloExchange<double>>(family.halo, 1);
  const Vector extended = makeVector(family.halo->ghosts.empty() ? 0 : family.halo->size());
  const WeightedSum diagonal = family.diagonal(weights);
  const WeightedSum entries = family.offDiagonal(weights);
  return [=](const ConstVector& x, const Vector& y) {
    const double* all = x.data();
    if (entries.count > 0) {
      exchange->start(x.data());
      const Vector ghosts = exchange->finish();
      if (ghosts.size() > 0) {
        copy(x, slice(extended, 0, x.size()));
        copy(ghosts, slice(extended, x.size(), extended.size()));
        all = extended.data();
      }
    }
    const Offset* starts = family.starts.data();
    const Index* columns = family.columns.data();
    forEach(
        "Argand::realProduct", y.size(), KOKKOS_LAMBDA(Offset row) {
          double sum = diagonal.real(row) * all[row];
          for (int term = 0; term < entries.count; ++term) {
            const double* values = entries.values[term];
            sum += entries.realWeights[term] * sumOfRow<double>(starts, row, [&](Offset at) {
                     return (columns[at] != row ? values[at] : 0) * all[columns[at]];
                   });
          }
          y(row) = sum;
        });
  };
}

Vector times(const MatrixFamily& family, const Weights& weights, const ConstVector& x) {
  const Vector y = makeVector(x.size());
  realProduct(family, weights)(x, y);
  return y;
}

LinearMap jacobi(const MatrixFamily& family, const Weights& weights) {
  const WeightedSum diagonal = family.diagonal(weights);
  return [diagonal](const ConstVector& x, const Vector& y) {
    forEach(
        "Argand::jacobi", x.size(), KOKKOS_LAMBDA(Offset row) {
          const double entry = diagonal.real(row);
          y(row) = entry > 0 ? x(row) / entry : 0;
        });
  };
}

std::vector<Vector> absoluteProduct(const MatrixFamily& family, const Weights& weights,
                                    const std::vector<ConstVector>& x) {
  return x.size() == 1 ? absoluteProducts<1>(family, weights, x)
                       : absoluteProducts<panelWidth>(family, weights, x);
}

}  // namespace Argand::detail
