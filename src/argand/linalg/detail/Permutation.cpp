#include "argand/linalg/detail/Permutation.hpp"

#include "argand/linalg/detail/PermuteEntries.hpp"

namespace Argand::detail {
namespace {

template <int Width, bool Scatters>
void moveRowsOfWidth(const Array<const Index>& order, const ConstVector& factors,
                     const ConstVector& x, const Vector& y) {
  const bool isPermuted = order.size() > 0;
  const bool isScaled = factors.size() > 0;
  forEach(
      "Argand::moveRows", y.size() / Width, KOKKOS_LAMBDA(Offset row) {
        const Offset other = isPermuted ? order(row) : row;
        const double factor = isScaled ? factors(row) : 1;
        const double* from = x.data() + Width * (Scatters ? row : other);
        double* to = y.data() + Width * (Scatters ? other : row);
        for (int k = 0; k < Width; ++k) to[k] = factor * from[k];
      });
}

template <bool Scatters>
void moveRows(const Array<const Index>& order, const ConstVector& factors, const ConstBlock& x,
              const Block& y) {
  if (x.columns == 1) return moveRowsOfWidth<2, Scatters>(order, factors, x.values, y.values);
  moveRowsOfWidth<2 * panelWidth, Scatters>(order, factors, x.values, y.values);
}

}  // namespace

Permutation::Permutation(const Halo& from, const std::vector<Index>& order) {
  const Partition& partition = from.partition;
  const Index owned = partition.owned();
  std::vector<Offset> numbers(owned);
  for (Index row = 0; row < owned; ++row) numbers[order[row]] = partition.first() + row;
  const auto ownNumbers = toDevice("Argand::new numbers", numbers);
  HaloExchange<Offset> exchange(std::make_shared<const Halo>(from), 1);
  exchange.start(ownNumbers.data());
  const std::vector<Offset> ghosts = toHost(exchange.finish());
  halo_ = std::make_shared<const Halo>(partition, ghosts);

  std::vector<Index> oldOf = order;
  oldOf.resize(from.size());
  for (Index column = owned; column < from.size(); ++column)
    oldOf[halo_->localOf(ghosts[column - owned])] = column;
  oldOf_ = toDevice("Argand::old columns", oldOf);
}

Vector Permutation::of(const ConstVector& values) const {
  const Vector result = makeVector(values.size());
  const auto oldOf = oldOf_;
  forEach(
      "Argand::permuteValues", result.size(),
      KOKKOS_LAMBDA(Offset k) { result(k) = values(oldOf(k)); });
  return result;
}

MatrixFamily Permutation::of(const MatrixFamily& family, int nodeSize) const {
  MatrixFamily result = family;
  result.halo = halo_;
  result.units = of(family.units);
  result.source = nullptr;
  for (MatrixFamily::Term& term : result.terms) term.diagonal = of(term.diagonal);
  permuteEntries(oldOf_, nodeSize, result);
  return result;
}

void gatherRows(const Array<const Index>& order, const ConstVector& factors, const ConstBlock& x,
                const Block& y) {
  moveRows<false>(order, factors, x, y);
}

void scatterRows(const Array<const Index>& order, const ConstVector& factors, const ConstBlock& x,
                 const Block& y) {
  moveRows<true>(order, factors, x, y);
}

}  // namespace Argand::detail
