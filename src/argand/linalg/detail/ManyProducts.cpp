#include "argand/linalg/detail/ManyProducts.hpp"

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Block.hpp"

namespace Argand::detail {
namespace {

/// One row of `Columns` complex columns: their real parts, imaginary parts and moduli. A single
/// column is padded to fill a vector register.
template <int Columns>
struct SplitRow {
  static constexpr int length = Columns == 1 ? 4 : 3 * Columns;
  double of[length];

  KOKKOS_FORCEINLINE_FUNCTION void add(double entry, const SplitRow& x) {
    const double size = fabs(entry);
    for (int k = 0; k < 2 * Columns; ++k) of[k] += entry * x.of[k];
    for (int k = 2 * Columns; k < length; ++k) of[k] += size * x.of[k];
  }
};

/// With the ghosts.
template <int Columns>
Vector splitRows(const MatrixFamily& family, const ConstVector* columns, int count) {
  constexpr int length = SplitRow<Columns>::length;
  Kokkos::Array<const double*, Columns> x{};
  for (int k = 0; k < count; ++k) x[k] = columns[k].data();
  const Vector rows = makeVector(Offset{length} * family.halo->size());
  forEach(
      "Argand::splitRows", family.rows(), KOKKOS_LAMBDA(Offset row) {
        double* own = &rows(row * length);
        for (int k = 0; k < length; ++k) own[k] = 0;
        for (int k = 0; k < count; ++k) {
          own[k] = x[k][2 * row];
          own[Columns + k] = x[k][2 * row + 1];
          own[2 * Columns + k] = roughModulus(own[k], own[Columns + k]);
        }
      });
  HaloExchange<double>(family.halo, length).fillGhosts(rows);
  return rows;
}

template <int Columns>
void multiplyPanel(const MatrixFamily& family, const Weights* weights, const ConstVector* columns,
                   int count, const Product* products) {
  using Row = SplitRow<Columns>;
  const Vector storage = splitRows<Columns>(family, columns, count);
  const auto* x = reinterpret_cast<const Row*>(storage.data());
  const Offset* starts = family.starts.data();
  const Index* neighbours = family.columns.data();
  for (std::size_t term = 0; term < family.terms.size(); ++term) {
    Kokkos::Array<double*, Columns> values{};
    Kokkos::Array<double*, Columns> sizes{};
    Row factors{};
    bool isUsed = false;
    for (int k = 0; k < count; ++k) {
      values[k] = products[k].values.data();
      sizes[k] = products[k].sizes.data();
      factors.of[k] = weights[k][term].real();
      factors.of[Columns + k] = weights[k][term].imag();
      factors.of[2 * Columns + k] = std::abs(weights[k][term]);
      isUsed = isUsed || weights[k][term] != 0.0;
    }
    if (!isUsed) continue;
    const WeightedSum diagonal = family.diagonal(Weights::unit(term));
    const WeightedSum entries = family.offDiagonal(Weights::unit(term));
    forEach(
        "Argand::manyProducts", family.rows(), KOKKOS_LAMBDA(Offset row) {
          Row sum{};
          sum.add(diagonal.real(row), x[row]);
          const Offset end = entries.count > 0 ? starts[row + 1] : 0;
          for (Offset at = starts[row]; at < end; ++at) {
            const double entry = entries.realWeights[0] * entries.values[0][at];
            if (entry != 0 && neighbours[at] != row) sum.add(entry, x[neighbours[at]]);
          }
          for (int k = 0; k < count; ++k) {
            const double re = factors.of[k];
            const double im = factors.of[Columns + k];
            values[k][2 * row] += re * sum.of[k] - im * sum.of[Columns + k];
            values[k][2 * row + 1] += re * sum.of[Columns + k] + im * sum.of[k];
            sizes[k][row] += factors.of[2 * Columns + k] * sum.of[2 * Columns + k];
          }
        });
  }
}

}  // namespace

std::vector<Product> manyProducts(const MatrixFamily& family, const std::vector<Weights>& weights,
                                  const std::vector<ConstVector>& x) {
  const Timer timer("many products");
  std::vector<Product> products(x.size());
  for (Product& product : products) {
    product = {filled<double>("Argand::product", 2 * Offset{family.rows()}, 0),
               filled<double>("Argand::product sizes", family.rows(), 0)};
  }
  for (std::size_t first = 0; first < x.size();) {
    const std::size_t left = x.size() - first;
    const int count = left < fewestForPanel ? 1 : std::min(static_cast<int>(left), panelWidth);
    (count == 1 ? multiplyPanel<1> : multiplyPanel<panelWidth>)(family, &weights[first], &x[first],
                                                                count, &products[first]);
    first += count;
  }
  return products;
}

Vector transposedProduct(const MatrixFamily& family, int term, const ConstVector& x) {
  const WeightedSum diagonal = family.diagonal(Weights::unit(term));
  const WeightedSum entries = family.offDiagonal(Weights::unit(term));
  const auto starts = family.starts;
  const auto columns = family.columns;
  const Vector y = filled<double>("Argand::transposed product", family.halo->size(), 0);
  forEach(
      "Argand::transposedProduct", family.rows(), KOKKOS_LAMBDA(Offset row) {
        Kokkos::atomic_add(&y(row), diagonal.real(row) * x(row));
        for (Offset at = starts(row); entries.count > 0 && at < starts(row + 1); ++at) {
          if (columns(at) != row) Kokkos::atomic_add(&y(columns(at)), entries.real(at) * x(row));
        }
      });
  HaloExchange<double>(family.halo, 1).addToOwners(y.data() + family.rows(), y.data());
  return slice(y, 0, family.rows());
}

}  // namespace Argand::detail
