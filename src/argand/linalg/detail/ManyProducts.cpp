#include "argand/linalg/detail/ManyProducts.hpp"

#include <functional>

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Block.hpp"

namespace Argand::detail {
namespace {

/// One row of `Columns` complex columns: their real parts, imaginary parts and moduli. A single
/// column is padded to an even length.
template <int Columns>
struct SplitRow {
  static constexpr int length = Columns == 1 ? 4 : 3 * Columns;
#ifdef ARGAND_WIDE_PACKETS
  using Chunk =
      std::conditional_t<Columns == 1, Register<double, 16>::Type, PanelRow<double>::Chunk>;
#else
  using Chunk = double;
#endif
  static constexpr int lanes = sizeof(Chunk) / sizeof(double);  // NOLINT: no pointers

  /// Adds `entry` times the row at `x`.
  KOKKOS_FORCEINLINE_FUNCTION void add(double entry, const double* x) {
    for (int k = 0; k < length / lanes; ++k) {
      Chunk chunk;
      memcpy(&chunk, x + std::ptrdiff_t{lanes} * k, sizeof chunk);
      of[k] += chunk * (lanes * k < 2 * Columns ? entry : fabs(entry));
    }
  }

  Chunk of[length / lanes] = {};
};

/// One term, and where its multiples are added.
template <int Columns>
struct Destination {
  KOKKOS_FORCEINLINE_FUNCTION double entry(Offset at) const {
    return entries != nullptr ? entries[at] : 0;
  }

  KOKKOS_FORCEINLINE_FUNCTION void receive(Offset row, const SplitRow<Columns>& product) const {
    double sum[SplitRow<Columns>::length];
    memcpy(sum, product.of, sizeof sum);
    for (int k = 0; k < count; ++k) {
      values[k][2 * row] += real[k] * sum[k] - imaginary[k] * sum[Columns + k];
      values[k][2 * row + 1] += real[k] * sum[Columns + k] + imaginary[k] * sum[k];
      sizes[k][row] += modulus[k] * sum[2 * Columns + k];
    }
  }

  const double* diagonal = nullptr;
  const double* entries = nullptr;
  int count = 0;
  double real[Columns] = {};
  double imaginary[Columns] = {};
  double modulus[Columns] = {};
  double* values[Columns] = {};
  double* sizes[Columns] = {};
};

/// What a term's product with a column is multiplied by, and added to.
using Routing =
    std::function<std::pair<std::complex<double>, Product>(std::size_t term, std::size_t column)>;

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

/// Two terms at a time, as fetching the rows of `x` takes longer than the arithmetic.
template <int Columns>
void multiplyPanel(const MatrixFamily& family, const std::vector<ConstVector>& columns,
                   std::size_t first, int count, const Routing& routing) {
  using Row = SplitRow<Columns>;
  const Vector x = splitRows<Columns>(family, &columns[first], count);
  const Offset* starts = family.starts.data();
  const Index* neighbours = family.columns.data();
  const auto destinationOf = [&](std::size_t term) {
    Destination<Columns> to;
    if (term >= family.terms.size()) return to;
    const MatrixFamily::Term& own = family.terms[term];
    to = {own.diagonal.data(), own.isDiagonal ? nullptr : own.entries.data(), count};
    for (int k = 0; k < count; ++k) {
      const auto [factor, product] = routing(term, first + k);
      to.real[k] = factor.real();
      to.imaginary[k] = factor.imag();
      to.modulus[k] = std::abs(factor);
      to.values[k] = product.values.data();
      to.sizes[k] = product.sizes.data();
    }
    return to;
  };
  for (std::size_t term = 0; term < family.terms.size(); term += 2) {
    const Destination<Columns> one = destinationOf(term);
    const Destination<Columns> other = destinationOf(term + 1);
    forEach(
        "Argand::manyProducts", family.rows(), KOKKOS_LAMBDA(Offset row) {
          Row sum;
          Row otherSum;
          sum.add(one.diagonal[row], &x(row * Row::length));
          if (other.count > 0) otherSum.add(other.diagonal[row], &x(row * Row::length));
          const Offset end =
              one.entries != nullptr || other.entries != nullptr ? starts[row + 1] : 0;
          for (Offset at = starts[row]; at < end; ++at) {
            if (neighbours[at] == row || (one.entry(at) == 0 && other.entry(at) == 0)) continue;
            const double* neighbour = &x(Offset{neighbours[at]} * Row::length);
            sum.add(one.entry(at), neighbour);
            otherSum.add(other.entry(at), neighbour);
          }
          one.receive(row, sum);
          other.receive(row, otherSum);
        });
  }
}

void multiplyAll(const MatrixFamily& family, const std::vector<ConstVector>& x,
                 const Routing& routing) {
  const Timer timer("many products");
  for (std::size_t first = 0; first < x.size();) {
    const std::size_t left = x.size() - first;
    const int count = left < fewestForPanel ? 1 : std::min(static_cast<int>(left), panelWidth);
    (count == 1 ? multiplyPanel<1> : multiplyPanel<panelWidth>)(family, x, first, count, routing);
    first += count;
  }
}

std::vector<Product> zeroProducts(const MatrixFamily& family, std::size_t count) {
  std::vector<Product> products(count);
  for (Product& product : products) {
    product = {filled<double>("Argand::product", 2 * Offset{family.rows()}, 0),
               filled<double>("Argand::product sizes", family.rows(), 0)};
  }
  return products;
}

}  // namespace

std::vector<Product> manyProducts(const MatrixFamily& family, const std::vector<Weights>& weights,
                                  const std::vector<ConstVector>& x) {
  std::vector<Product> products = zeroProducts(family, x.size());
  multiplyAll(family, x, [&](std::size_t term, std::size_t column) {
    return std::pair(weights[column][term], products[column]);
  });
  return products;
}

std::vector<std::vector<Product>> termProducts(const MatrixFamily& family,
                                               const std::vector<ConstVector>& x) {
  std::vector<std::vector<Product>> products(family.terms.size());
  for (std::vector<Product>& ofTerm : products) ofTerm = zeroProducts(family, x.size());
  multiplyAll(family, x, [&](std::size_t term, std::size_t column) {
    return std::pair(std::complex<double>(1), products[term][column]);
  });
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
