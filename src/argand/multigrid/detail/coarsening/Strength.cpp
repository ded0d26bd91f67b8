#include "argand/multigrid/detail/coarsening/Strength.hpp"

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Vectors.hpp"

namespace Argand::detail {
namespace {

/// One over the root of the diagonal, for the ghosts too.
Vector inverseRoots(const RowSums& sums) {
  const Vector roots = makeVector(sums.diagonal.size());
  forEach(
      "Argand::inverseRoots", roots.size(), KOKKOS_LAMBDA(Offset k) {
        roots(k) = sums.diagonal(k) > 0 ? 1 / sqrt(sums.diagonal(k)) : 0;
      });
  return roots;
}

/// The squared size of each coupling of a node, in the matrix scaled to a unit diagonal.
struct Couplings {
  NodeGraph graph;
  WeightedSum entries;
  const double* roots;

  template <class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index node, const Use& use) const {
    if (graph.size == 1) {
      for (Offset at = graph.starts[node]; at < graph.starts[node + 1]; ++at) {
        const Index column = graph.columns[at];
        const double value = entries.real(at) * roots[node] * roots[column];
        if (column != node) use(column, value * value);
      }
      return;
    }
    if (graph.size == 3) return visitBlocks<3>(node, use);
    graph.size == 6 ? visitBlocks<6>(node, use) : visitBlocks<0>(node, use);
  }

  template <int Size, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visitBlocks(Index node, const Use& use) const {
    double sum = 0;
    graph.visit<Size>(
        node,
        [&](int r, int /*c*/, Offset at) {
          const double value =
              entries.real(at) * roots[Offset{node} * graph.size + r] * roots[graph.columns[at]];
          sum += value * value;
        },
        [&](Index neighbour) {
          if (neighbour != node) use(neighbour, sum);
          sum = 0;
        });
  }
};

}  // namespace

StrengthGraph strongCouplings(const MatrixFamily& family, const Weights& weights,
                              const RowSums& sums, const Nodes& nodes, double threshold) {
  const Timer timer("strength graph");
  const Vector roots = inverseRoots(sums);
  const Couplings couplings{nodes.graph(), family.offDiagonal(weights), roots.data()};
  const Index owned = nodes.owned();
  const int size = nodes.graph().size;
  // A node's list waits in as much space as its blocks take, or failing those, its rows.
  const bool hasBlocks = nodes.blockStarts().size() > 0;
  const Offset* room = hasBlocks ? nodes.blockStarts().data() : family.starts.data();
  const int stride = hasBlocks ? 1 : size;
  const auto candidates =
      allocate<Index>("Argand::candidates",
                      (hasBlocks ? nodes.blockColumns().size() : family.columns.size()) + owned);
  const auto starts = allocate<Offset>("Argand::strength starts", owned + 1);
  forEach(
      "Argand::findStrong", owned, KOKKOS_LAMBDA(Offset item) {
        const auto node = static_cast<Index>(item);
        bool coupled = false;
        for (int r = 0; r < size; ++r) coupled = coupled || !sums.isDecoupled(item * size + r);
        starts(node) = 0;
        if (!coupled) return;
        double strongest = 0;
        couplings.visit(node, [&](Index, double square) {
          strongest = square > strongest ? square : strongest;
        });
        Index* list = candidates.data() + room[item * stride] + item;
        Index length = 0;
        list[length++] = node;
        couplings.visit(node, [&](Index neighbour, double square) {
          if (neighbour < owned && square > threshold * threshold * strongest)
            list[length++] = neighbour;
        });
        starts(node) = length;
      });
  const auto neighbours = allocate<Index>("Argand::strong neighbours", countsToStarts(starts));
  forEach(
      "Argand::packStrong", owned, KOKKOS_LAMBDA(Offset node) {
        const Index* list = candidates.data() + room[node * stride] + node;
        for (Offset at = starts(node); at < starts(node + 1); ++at) neighbours(at) = *list++;
      });
  return {starts, neighbours};
}

}  // namespace Argand::detail
