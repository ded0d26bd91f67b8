#include "Distribution.hpp"

#include <cmath>
#include <limits>

#include <Tpetra_CrsMatrix.hpp>

#include "Couplings.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {
namespace {

using Import = Tpetra::Import<LocalOrdinal, GlobalOrdinal, Node>;

/// Up to this share of crossing couplings, partitioning costs more than it saves.
constexpr double tolerableShare = 0.1;
/// A partition is used if it cuts that share to this fraction or less.
constexpr double worthwhileFraction = 2.0 / 3;
constexpr std::size_t fewestNodesPerRank = 20;

RCP<const Map> listedMap(const std::vector<GlobalOrdinal>& indices, const RCP<const Comm>& comm) {
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              indices.data(), static_cast<LocalOrdinal>(indices.size()), 0, comm));
}

RCP<const Map> unknownsOf(const Map& nodes, int blockSize) {
  const std::size_t size = static_cast<std::size_t>(detail::localSize(nodes)) * blockSize;
  if (nodes.isContiguous()) {
    return Teuchos::rcp(
        new Map(nodes.getGlobalNumElements() * blockSize, size, 0, nodes.getComm()));
  }
  std::vector<GlobalOrdinal> indices;
  indices.reserve(size);
  for (LocalOrdinal k = 0; k < detail::localSize(nodes); ++k) {
    for (int j = 0; j < blockSize; ++j)
      indices.push_back(nodes.getGlobalElement(k) * blockSize + j);
  }
  return listedMap(indices, nodes.getComm());
}

/// Null if the graph has more edges than the partitioner can count.
RCP<const Map> partitionedNodes(const Graph& graph, const RCP<const Comm>& comm) {
  MPI_Comm raw = detail::rawComm(*comm);
  const double edges = detail::sumAll(raw, static_cast<double>(graph.neighbours.size()));
  if (edges > std::numeric_limits<int>::max()) return Teuchos::null;
  std::vector<std::vector<GlobalOrdinal>> byOwner(comm->getSize());
  GlobalOrdinal node = graph.firstVertex;
  for (const int owner : partitionGraph(raw, graph)) byOwner[owner].push_back(node++);
  return listedMap(detail::exchange(raw, byOwner), comm);
}

}  // namespace

std::string Repartitioning::describe() const {
  return detail::text("The files' ordering put ", std::lround(100 * before),
                      "% of the couplings across ranks, so Zoltan2 repartitioned the model, which "
                      "left ",
                      std::lround(100 * after), "%. The numbering is unchanged.");
}

Distribution distributeNodes(const std::vector<RCP<const CrsMatrix>>& matrices, int blockSize) {
  const RCP<const Map> asRead = matrices[0]->getRowMap();
  const RCP<const Comm> comm = asRead->getComm();
  const auto count = asRead->getGlobalNumElements() / blockSize;
  const RCP<const Map> inOrder = blockSize == 1 ? asRead : RCP<const Map>(new Map(count, 0, comm));
  Distribution plain{inOrder, blockSize == 1 ? asRead : unknownsOf(*inOrder, blockSize), {}};
  if (comm->getSize() == 1 || count < fewestNodesPerRank * comm->getSize()) return plain;

  const Couplings couplings(matrices, blockSize);
  const double before = couplings.crossingShare(*inOrder);
  if (before <= tolerableShare) return plain;
  const RCP<const Map> nodes = partitionedNodes(couplings.graph(), comm);
  if (nodes.is_null()) return plain;
  const double after = couplings.crossingShare(*nodes);
  if (after > worthwhileFraction * before) return plain;
  return {nodes, blockSize == 1 ? nodes : unknownsOf(*nodes, blockSize), {{before, after}}};
}

RCP<const CrsMatrix> movedTo(const RCP<const Map>& map, const RCP<const CrsMatrix>& matrix) {
  if (map->isSameAs(*matrix->getRowMap())) return matrix;
  return Tpetra::importAndFillCompleteCrsMatrix(matrix, Import(matrix->getRowMap(), map), map, map);
}

RCP<MultiVector> movedTo(const RCP<const Map>& map, const RCP<MultiVector>& columns) {
  if (map->isSameAs(*columns->getMap())) return columns;
  auto moved = Teuchos::rcp(new MultiVector(map, columns->getNumVectors()));
  moved->doImport(*columns, Import(columns->getMap(), map), Tpetra::INSERT);
  return moved;
}

}  // namespace Argand::Driver
