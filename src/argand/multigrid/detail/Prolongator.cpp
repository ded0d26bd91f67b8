#include "argand/multigrid/detail/Prolongator.hpp"

#include "argand/linalg/kernels/Sorting.hpp"

namespace Argand::detail {
namespace {

void renumber(const BlockRows& rows, const NodeNumbering& from, const Halo& to) {
  if (from.ghosts() == to.ghosts) return;
  std::vector<Index> numbers(from.size());
  for (Index column = 0; column < from.size(); ++column)
    numbers[column] = to.localOf(from.globalOf(column));
  const auto translation = toDevice("Argand::translation", numbers);
  forEach(
      "Argand::renumber", rows.rows(), KOKKOS_LAMBDA(Offset row) {
        for (Offset at = rows.begin(row); at < rows.end(row); ++at)
          rows.columns(at) = translation(rows.columns(at));
      });
}

void indexColumns(Prolongator& p) {
  const BlockRows rows = p.rows;
  const Index count = p.coarseNodes->size();
  const auto starts = p.columnStarts = filled<Offset>("Argand::column starts", count + 1, 0);
  forEach(
      "Argand::countColumns", rows.rows(), KOKKOS_LAMBDA(Offset row) {
        for (Offset at = rows.begin(row); at < rows.end(row); ++at)
          fetchAndIncrement(starts(rows.columns(at)));
      });
  const Offset total = countsToStarts(starts);
  const auto next = allocate<Offset>("Argand::next in column", count + 1);
  Kokkos::deep_copy(next, starts);
  const auto fineNodes = p.fineNodes = allocate<Index>("Argand::fine nodes", total);
  const auto blocks = p.blocks = allocate<Offset>("Argand::blocks of columns", total);
  forEach(
      "Argand::fillColumns", rows.rows(), KOKKOS_LAMBDA(Offset row) {
        for (Offset at = rows.begin(row); at < rows.end(row); ++at) {
          const Offset to = fetchAndIncrement(next(rows.columns(at)));
          fineNodes(to) = static_cast<Index>(row);
          blocks(to) = at;
        }
      });
  if (Space().concurrency() == 1) return;
  // Threads fill a column in any order, and sums must not depend on that. Blocks ascend with rows.
  forEach(
      "Argand::sortColumns", count, KOKKOS_LAMBDA(Offset column) {
        sortRow(fineNodes.data() + starts(column), starts(column + 1) - starts(column));
        sortRow(blocks.data() + starts(column), starts(column + 1) - starts(column));
      });
}

/// The product with `count` interleaved vectors that have their ghosts.
Array<double> multiplyRows(const BlockRows& p, const Array<const double>& x, int count) {
  const auto y = allocate<double>("Argand::prolonged", Offset{p.rows()} * p.height * count);
  forEach(
      "Argand::prolong", p.rows(), KOKKOS_LAMBDA(Offset node) {
        for (int r = 0; r < p.height; ++r) {
          for (int k = 0; k < count; ++k) {
            double sum = 0;
            for (Offset at = p.begin(node); at < p.end(node); ++at) {
              for (int c = 0; c < p.width; ++c)
                sum += p.block(at)[r * p.width + c] *
                       x((Offset{p.columns(at)} * p.width + c) * count + k);
            }
            y((node * p.height + r) * count + k) = sum;
          }
        }
      });
  return y;
}

}  // namespace

Prolongator::Prolongator(BlockRows matrix, const NodeNumbering& numbering)
    : rows(std::move(matrix)),
      coarseNodes(std::make_shared<const Halo>(numbering.partition(), numbering.ghosts())) {
  renumber(rows, numbering, *coarseNodes);
  indexColumns(*this);
}

Array<double> Prolongator::times(const Array<const double>& x) const {
  const auto all = HaloExchange<double>(coarseNodes, rows.width).extend(x);
  if (rows.factors == nullptr) return multiplyRows(rows, all, 1);
  const auto& [fields, functions] = *rows.factors;
  return multiplyRows(fields.rows, multiplyRows(functions.rows, all, rows.width), 1);
}

}  // namespace Argand::detail
