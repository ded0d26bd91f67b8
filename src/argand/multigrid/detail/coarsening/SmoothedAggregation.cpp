#include "argand/multigrid/detail/coarsening/SmoothedAggregation.hpp"

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/kernels/Sorting.hpp"
#include "argand/multigrid/detail/Relaxation.hpp"
#include "argand/multigrid/detail/projection/BlockProduct.hpp"

namespace Argand::detail {
namespace {

/// The nodes of each aggregate, ascending.
struct Members {
  Array<Offset> starts;
  Array<Index> nodes;
};

Members membersOf(const Aggregates& aggregates) {
  const auto of = aggregates.of;
  const auto starts = filled<Offset>("Argand::member starts", aggregates.count + 1, 0);
  forEach(
      "Argand::countMembers", of.size(), KOKKOS_LAMBDA(Offset node) {
        if (of(node) >= 0) fetchAndIncrement(starts(of(node)));
      });
  const auto nodes = allocate<Index>("Argand::members", countsToStarts(starts));
  const auto placed = filled<Offset>("Argand::members placed", aggregates.count, 0);
  forEach(
      "Argand::listMembers", of.size(), KOKKOS_LAMBDA(Offset node) {
        if (of(node) < 0) return;
        nodes(starts(of(node)) + fetchAndIncrement(placed(of(node)))) = static_cast<Index>(node);
      });
  forEach(
      "Argand::sortMembers", aggregates.count,
      KOKKOS_LAMBDA(Offset k) { sortRow(nodes.data() + starts(k), starts(k + 1) - starts(k)); });
  return {starts, nodes};
}

/// Gram-Schmidt on each aggregate's rows of `q`, in place. Returns the triangular factors. A mode
/// that an aggregate cannot tell from the earlier ones leaves a zero column.
Array<double> orthonormalize(const Members& members, const BlockRows& q) {
  const int count = q.width;
  const int height = q.height;
  const Offset aggregates = static_cast<Offset>(members.starts.size()) - 1;
  const auto factors = filled<double>("Argand::coarse modes", aggregates * count * count, 0);
  forEach(
      "Argand::orthonormalize", aggregates, KOKKOS_LAMBDA(Offset aggregate) {
        const auto eachRow = [&](const auto& work) {
          for (Offset at = members.starts(aggregate); at < members.starts(aggregate + 1); ++at) {
            for (int r = 0; r < height; ++r)
              work(&q.values((Offset{members.nodes(at)} * height + r) * count));
          }
        };
        double* factor = &factors(aggregate * count * count);
        for (int j = 0; j < count; ++j) {
          double projected = 0;
          for (int i = 0; i < j; ++i) {
            double product = 0;
            eachRow([&](const double* row) { product += row[i] * row[j]; });
            eachRow([&](double* row) { row[j] -= product * row[i]; });
            factor[i * count + j] = product;
            projected += product * product;
          }
          double square = 0;
          eachRow([&](const double* row) { square += row[j] * row[j]; });
          const bool independent = square > 1e-18 * projected && square > 0;
          factor[j * count + j] = independent ? sqrt(square) : 0;
          const double scale = independent ? 1 / factor[j * count + j] : 0;
          eachRow([&](double* row) { row[j] *= scale; });
        }
      });
  return factors;
}

BlockRows modesAsBlocks(const Aggregates& aggregates, const Modes& modes, const RowSums& sums,
                        int blockSize, Index firstColumn) {
  const auto of = aggregates.of;
  const BlockRows q{blockSize,
                    modes.count,
                    allocate<Offset>("Argand::begin", of.size()),
                    allocate<Offset>("Argand::end", of.size()),
                    allocate<Index>("Argand::block columns", of.size()),
                    allocate<double>("Argand::blocks", modes.values.size())};
  forEach(
      "Argand::modesAsBlocks", of.size(), KOKKOS_LAMBDA(Offset node) {
        q.begin(node) = node;
        q.end(node) = of(node) >= 0 ? node + 1 : node;
        q.columns(node) = firstColumn + of(node);
        for (Offset row = node * blockSize; row < (node + 1) * blockSize; ++row) {
          for (Offset k = row * modes.count; k < (row + 1) * modes.count; ++k) {
            q.values(k) = sums.isDecoupled(row) ? 0 : modes.values(k);
          }
        }
      });
  return q;
}

/// I - damping D^-1 A as the left factor of a block product. Decoupled rows are zero.
struct JacobiBlocks {
  NodeGraph graph;
  WeightedSum entries;
  RowSums sums;
  double damping;
  const double* diagonalBlocks;  ///< null if D is the diagonal

  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index node, const Use& use) const {
    if constexpr (BlockShape::scalarNodes) {
      if (sums.isDecoupled(node)) return;
      const double own = 1 - damping;
      const double scale = -damping / sums.diagonal(node);
      use(node, &own);
      for (Offset at = graph.starts[node]; at < graph.starts[node + 1]; ++at) {
        const double value = scale * entries.real(at);
        if (graph.columns[at] != node && value != 0) use(graph.columns[at], &value);
      }
    } else {
      const int size = BlockShape::inner(graph.size);
      if (diagonalBlocks != nullptr) return visitByBlocks<BlockShape>(node, use);
      double scales[maxBlockSize];
      for (int r = 0; r < size; ++r) {
        const Offset row = Offset{node} * size + r;
        scales[r] = sums.isDecoupled(row) ? 0 : -damping / sums.diagonal(row);
      }
      double block[BlockShape::template leftRoom<maxBlockSize, maxBlockSize>];
      for (int k = 0; k < size * size; ++k) block[k] = 0;
      graph.visit<BlockShape::knownInner>(
          node,
          [&](int r, int c, Offset at) { block[r * size + c] = scales[r] * entries.real(at); },
          [&](Index neighbour) {
            for (int r = 0; r < size && neighbour == node; ++r) block[r * size + r] = 0;
            bool any = false;
            for (int k = 0; k < size * size; ++k) any |= block[k] != 0;
            if (any) use(neighbour, block);
            for (int k = 0; k < size * size; ++k) block[k] = 0;
          });
      for (int r = 0; r < size; ++r) block[r * size + r] = scales[r] != 0 ? 1 - damping : 0;
      use(node, block);
    }
  }

  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visitByBlocks(Index node, const Use& use) const {
    constexpr int room = BlockShape::template leftRoom<mostRelaxedTogether, mostRelaxedTogether>;
    const int size = BlockShape::inner(graph.size);
    const auto isFree = [&](int r) { return !sums.isDecoupled(Offset{node} * size + r); };
    double inverse[room];
    double given[room] = {};
    double block[room];
    for (int k = 0; k < size * size; ++k)
      inverse[k] = diagonalBlocks[Offset{node} * size * size + k];
    invertBlock(inverse, size);
    for (int k = 0; k < size * size; ++k) inverse[k] *= isFree(k / size) ? -damping : 0;
    graph.visit<BlockShape::knownInner>(
        node, [&](int r, int c, Offset at) { given[r * size + c] = entries.real(at); },
        [&](Index neighbour) {
          for (int k = 0; k < size * size; ++k) {
            block[k] = 0;
            for (int l = 0; l < size; ++l)
              block[k] += inverse[k / size * size + l] * given[l * size + k % size];
          }
          if (neighbour != node) use(neighbour, block);
          for (int k = 0; k < size * size; ++k) given[k] = 0;
        });
    for (int k = 0; k < size * size; ++k)
      block[k] = k % (size + 1) == 0 && isFree(k / size) ? 1 - damping : 0;
    use(node, block);
  }
};

}  // namespace

Tentative::Tentative(const Aggregates& aggregates, const Modes& modes, const RowSums& sums,
                     int blockSize, Offset firstCoarse, NodeNumbering& coarse) {
  const Timer timer("tentative prolongator");
  // A rank keeps all of its aggregates or none, so their local numbers are consecutive.
  for (Index k = 0; k < aggregates.count; ++k) coarse.localOf(firstCoarse + k);
  matrix = modesAsBlocks(aggregates, modes, sums, blockSize,
                         aggregates.count > 0 ? coarse.localOf(firstCoarse) : 0);
  coarseModes = {modes.count, orthonormalize(membersOf(aggregates), matrix)};
}

BlockRows smoothProlongator(const BlockRows& p, const MatrixFamily& family, const Weights& weights,
                            const RowSums& sums, const Nodes& nodes, double damping,
                            NodeNumbering& coarse, const Array<const double>& blocks) {
  const Timer timer("smooth prolongator");
  const BlockRows ghosts = fetchGhostRows(p, nodes.halo(), coarse);
  const JacobiBlocks jacobi{nodes.graph(), family.offDiagonal(weights), sums, damping,
                            blocks.size() > 0 ? blocks.data() : nullptr};
  return multiplyBlocks(jacobi, nodes.owned(), p.height, {p, ghosts, coarse.size()}, {},
                        Shape<1, 1, 1>{}, Shape<0, 1, 0>{}, Shape<3, 3, 6>{}, Shape<6, 6, 6>{},
                        Shape<0, 0, 0>{});
}

}  // namespace Argand::detail
