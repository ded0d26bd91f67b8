#include "argand/multigrid/detail/edges/EdgeMesh.hpp"

#include <numeric>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/linalg/detail/Redistribute.hpp"
#include "argand/linalg/detail/Vectors.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::detail {
namespace {

const char* const gradientName = "the discrete gradient";

/// The gradient with this rank's edges among its rows, and the row of each. Usually only their
/// order differs, and then nothing is copied.
std::pair<RCP<const CrsMatrix>, std::vector<Index>> rowsOfEdges(const EdgeInput& input,
                                                                MPI_Comm comm) {
  const Map& given = *input.gradient->getRowMap();
  std::vector<Index> rows(localSize(*input.edges));
  bool isElsewhere = localSize(given) != localSize(*input.edges);
  for (Index edge = 0; edge < localSize(*input.edges); ++edge) {
    rows[edge] = given.getLocalElement(input.edges->getGlobalElement(edge));
    isElsewhere = isElsewhere || rows[edge] < 0;
  }
  if (!anyRank(comm, isElsewhere)) return {input.gradient, rows};
  std::iota(rows.begin(), rows.end(), 0);
  return {movedTo(input.edges, input.gradient->getDomainMap(), input.gradient, gradientName), rows};
}

/// The first two nonzero entries of each unconstrained edge, by their columns in `gradient`.
BlockRows endsOfEdges(const CrsMatrix& gradient, const Array<Index>& rows, const RowSums& sums) {
  const auto local = gradient.getLocalMatrixDevice();
  const auto starts = local.graph.row_map;
  const auto columns = local.graph.entries;
  const auto values = local.values;
  const BlockRows ends{1,
                       1,
                       allocate<Offset>("Argand::begin", rows.size()),
                       allocate<Offset>("Argand::end", rows.size()),
                       allocate<Index>("Argand::ends of edges", 2 * rows.size()),
                       allocate<double>("Argand::signs of ends", 2 * rows.size())};
  forEach(
      "Argand::endsOfEdges", rows.size(), KOKKOS_LAMBDA(Offset edge) {
        Offset to = ends.begin(edge) = 2 * edge;
        for (auto at = starts(rows(edge)); at < starts(rows(edge) + 1); ++at) {
          if (values(at) == 0 || sums.isDecoupled(edge) || to == 2 * edge + 2) continue;
          ends.columns(to) = columns(at);
          ends.values(to++) = values(at);
        }
        ends.end(edge) = to;
      });
  return ends;
}

/// The nodes that this rank is to own, as `ends` first meets them.
RCP<const Map> dealNodes(const RCP<const Map>& columns, const BlockRows& ends) {
  const RCP<const Map> owned = Tpetra::createOneToOne(columns);
  const auto end = toHost(ends.end);
  const auto met = toHost(ends.columns);
  std::vector<bool> isListed(localSize(*columns), false);
  std::vector<GlobalOrdinal> nodes;
  const auto list = [&](Index column) {
    if (isListed[column]) return;
    isListed[column] = true;
    const GlobalOrdinal node = columns->getGlobalElement(column);
    if (owned->isNodeGlobalElement(node)) nodes.push_back(node);
  };
  for (Offset edge = 0; edge < ends.rows(); ++edge) {
    for (Offset at = 2 * edge; at < end[edge]; ++at) list(met[at]);
  }
  for (Index column = 0; column < localSize(*columns); ++column) list(column);
  return Teuchos::rcp(new Map(owned->getGlobalNumElements(), nodes.data(),
                              static_cast<Index>(nodes.size()), columns->getIndexBase(),
                              columns->getComm()));
}

/// G x for the coordinates x, and zero for an edge that lacks a node.
Vector knownTangents(const BlockRows& ends, const Coordinates& places) {
  const int dimension = places.dimension;
  const ConstVector x = places.values;
  const Vector tangents = filled<double>("Argand::tangents", Offset{ends.rows()} * dimension, 0);
  forEach(
      "Argand::knownTangents", ends.rows(), KOKKOS_LAMBDA(Offset edge) {
        if (ends.end(edge) - ends.begin(edge) < 2) return;
        for (Offset at = ends.begin(edge); at < ends.end(edge); ++at) {
          for (int axis = 0; axis < dimension; ++axis) {
            tangents(edge * dimension + axis) +=
                ends.values(at) * x(Offset{ends.columns(at)} * dimension + axis);
          }
        }
      });
  return tangents;
}

/// For each node and ghost, the sums of `Count` values over its edges on all ranks.
/// `add(edge, at, sums)` adds those of the edge that has the node in position `at` of G.
template <int Count, class Add>
Vector sumAroundNodes(const Prolongator& gradient, const Add& add) {
  const Offset nodes = gradient.coarseNodes->size();
  const Vector sums = filled<double>("Argand::sums around nodes", nodes * Count, 0);
  const auto starts = gradient.columnStarts;
  const auto edges = gradient.fineNodes;
  const auto positions = gradient.blocks;
  forEach(
      "Argand::sumAroundNodes", nodes, KOKKOS_LAMBDA(Offset node) {
        for (Offset k = starts(node); k < starts(node + 1); ++k)
          add(edges(k), positions(k), &sums(node * Count));
      });
  HaloExchange<double> exchange(gradient.coarseNodes, Count);
  exchange.addToOwners(sums.data() + Offset{gradient.coarseNodes->partition.owned()} * Count,
                       sums.data());
  exchange.fillGhosts(sums);
  return sums;
}

/// The edges that leave a node roughly cancel, which shows the mean of those that end at a wall.
void estimateLooseTangents(const Prolongator& gradient, int dimension, const Vector& tangents) {
  const BlockRows g = gradient.rows;
  const Vector around = sumAroundNodes<4>(
      gradient, KOKKOS_LAMBDA(Offset edge, Offset at, double* sums) {
        for (int axis = 0; axis < dimension; ++axis)
          sums[axis] += g.values(at) * tangents(edge * dimension + axis);
        sums[3] += g.end(edge) - g.begin(edge) == 1 ? 1 : 0;
      });
  forEach(
      "Argand::estimateLooseTangents", g.rows(), KOKKOS_LAMBDA(Offset edge) {
        const Offset at = g.begin(edge);
        if (g.end(edge) - at != 1) return;
        const double* sums = &around(Offset{4} * g.columns(at));
        for (int axis = 0; axis < dimension; ++axis)
          tangents(edge * dimension + axis) = -g.values(at) * sums[axis] / sums[3];
      });
}

/// For each entry of G, the same entry of K G.
Vector curlsAtEnds(const Prolongator& gradient, const MatrixFamily& family, const Weights& curl) {
  const BlockRows g = gradient.rows;
  // An edge's head and tail by their global numbers, which the ghost edges can share.
  const auto numbers = gradient.coarseNodes->globalColumns();
  const Vector ends =
      filled<double>("Argand::heads and tails", Offset{2} * family.halo->size(), -1);
  forEach(
      "Argand::nameEnds", g.rows(), KOKKOS_LAMBDA(Offset edge) {
        for (Offset at = g.begin(edge); at < g.end(edge); ++at)
          ends(2 * edge + (g.values(at) > 0 ? 0 : 1)) = static_cast<double>(numbers(g.columns(at)));
      });
  HaloExchange<double>(family.halo, 2).fillGhosts(ends);
  const WeightedSum diagonal = family.diagonal(curl);
  const WeightedSum entries = family.offDiagonal(curl);
  const auto starts = family.starts;
  const auto columns = family.columns;
  const Vector curls = makeVector(g.values.size());
  forEach(
      "Argand::curlsAtEnds", g.rows(), KOKKOS_LAMBDA(Offset edge) {
        const double head = ends(2 * edge);
        const double tail = ends(2 * edge + 1);
        double ofHead = diagonal.real(edge);
        double ofTail = -ofHead;
        for (Offset at = starts(edge); at < starts(edge + 1); ++at) {
          const double* other = &ends(Offset{2} * columns(at));
          const double value = columns(at) == edge ? 0 : entries.real(at);
          ofHead +=
              value * (static_cast<int>(other[0] == head) - static_cast<int>(other[1] == head));
          ofTail +=
              value * (static_cast<int>(other[0] == tail) - static_cast<int>(other[1] == tail));
        }
        for (Offset at = g.begin(edge); at < g.end(edge); ++at)
          curls(at) = g.values(at) > 0 ? ofHead : ofTail;
      });
  return curls;
}

/// On a wall, a node's gradient lacks the constrained edges, and keeps a good share of the energy
/// that its other edges have one by one. Elsewhere it has none, but for any mass in the stiffness.
Vector findFreeNodes(const Prolongator& gradient, const MatrixFamily& family, const Weights& curl) {
  constexpr double mostEnergy = 0.02;
  const BlockRows g = gradient.rows;
  const Vector curls = curlsAtEnds(gradient, family, curl);
  const WeightedSum diagonal = family.diagonal(curl);
  const Vector energies = sumAroundNodes<2>(
      gradient, KOKKOS_LAMBDA(Offset edge, Offset at, double* sums) {
        sums[0] += g.values(at) * curls(at);
        sums[1] += fabs(diagonal.real(edge));
      });
  const Vector isFree = makeVector(gradient.coarseNodes->size());
  forEach(
      "Argand::findFreeNodes", isFree.size(), KOKKOS_LAMBDA(Offset node) {
        isFree(node) = energies(2 * node) < mostEnergy * energies(2 * node + 1) ? 1 : 0;
      });
  return isFree;
}

}  // namespace

Weights curlOf(const Splitting& splitting) {
  Weights curl;
  for (std::size_t term = 0; term < splitting.w1.size(); ++term) {
    if (term == 0 || splitting.w1[term] != splitting.w2[term])
      curl = curl + splitting.w1[term] * Weights::unit(term);
  }
  return curl;
}

EdgeInput::EdgeInput(const Problem& problem)
    : edges(problem.map),
      gradient(problem.nearNullSpace.gradient),
      coordinates(problem.nearNullSpace.coordinates),
      curl(curlOf(problem.splitting)) {}

EdgeMesh makeEdgeMesh(const EdgeInput& input, const Level& level) {
  const Timer timer("edges and nodes");
  const auto [matrix, rows] = rowsOfEdges(input, level.family.comm());
  const RCP<const Map> columns = matrix->getColMap();
  const BlockRows ends = endsOfEdges(*matrix, toDevice("Argand::rows", rows), level.sums);
  const Coordinates places = givenCoordinates(movedTo(columns, *input.coordinates));
  const Vector tangents = knownTangents(ends, places);

  const RCP<const Map> nodes = dealNodes(columns, ends);
  NodeNumbering numbering(level.family.partition().withOwnedCount(localSize(*nodes)));
  std::vector<Index> numbers;
  for (const Offset node : rowsOfColumns(*columns, *nodes, numbering.partition(), gradientName))
    numbers.push_back(numbering.localOf(node));
  const auto numberOf = toDevice("Argand::node numbers", numbers);
  forEach(
      "Argand::numberEnds", ends.rows(), KOKKOS_LAMBDA(Offset edge) {
        for (Offset at = ends.begin(edge); at < ends.end(edge); ++at)
          ends.columns(at) = numberOf(ends.columns(at));
      });

  const Prolongator gradient(ends, numbering);
  estimateLooseTangents(gradient, places.dimension, tangents);
  return {gradient, places.dimension, tangents, findFreeNodes(gradient, level.family, input.curl)};
}

}  // namespace Argand::detail
