#include "argand/gallery/detail/Lattice.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

using Graph = CrsMatrix::crs_graph_type;
using LocalGraph = Graph::local_graph_device_type;
using Start = LocalGraph::row_map_type::non_const_value_type;

/// Refuses a grid that cannot be held, before the operating system ends the process over it.
GlobalOrdinal checkedSize(const Gallery::Grid& grid, const Comm& comm) {
  if (grid.dimension != 2 && grid.dimension != 3) {
    throw InputError(text("the grid's dimension is ", grid.dimension, ", but must be 2 or 3"));
  }
  if (grid.points < 1) {
    throw InputError(text("the grid has ", grid.points, " points an axis, but needs at least 1"));
  }
  const double size = std::pow(grid.points, grid.dimension);
  const double share = std::ceil(size / comm.getSize());
  const std::string subject = text("a grid of ", grid.points, "^", grid.dimension, " points");
  if (2 * share > std::numeric_limits<LocalOrdinal>::max() ||
      2 * size > static_cast<double>(std::numeric_limits<GlobalOrdinal>::max())) {
    throw InputError(subject + " overflows Tpetra's indices; use more ranks or a smaller grid");
  }
  const double bytes = share * (12 * (2 * grid.dimension + 1) + 68);
  if (onHost && anyRank(rawComm(comm), bytes > availableMemoryBytes())) {
    throw InputError(text(subject, " needs ", std::ceil(bytes / 1e9),
                          " GB a rank, more than is free; use more nodes or a smaller grid"));
  }
  return std::llround(size);
}

/// Tpetra's order of columns: this rank's rows, then the ghosts before them, then those after.
struct Columns {
  Offset first;
  Offset owned;
  Offset before;
  Offset after;

  KOKKOS_INLINE_FUNCTION LocalOrdinal local(Offset global) const {
    const Offset k = global - first;
    return static_cast<LocalOrdinal>(k < 0 ? owned + before + k : k < owned ? k : before + k);
  }
};

RCP<const Map> columnMap(const RCP<const Map>& map, const Columns& columns) {
  if (map->getComm()->getSize() == 1) return map;
  std::vector<GlobalOrdinal> indices(columns.owned + columns.before + columns.after);
  const auto ghosts = indices.begin() + columns.owned;
  std::iota(indices.begin(), ghosts, columns.first);
  std::iota(ghosts, ghosts + columns.before, columns.first - columns.before);
  std::iota(ghosts + columns.before, indices.end(), columns.first + columns.owned);
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              Teuchos::arrayViewFromVector(indices), 0, map->getComm()));
}

Array<Start> rowStarts(const LatticeRows& rows, Offset count, Start& total) {
  const auto starts = allocate<Start>("starts", count + 1);
  Kokkos::parallel_scan(
      "Argand::Lattice::starts",
      Kokkos::RangePolicy<Space, Kokkos::IndexType<Offset>>(0, count + 1),
      KOKKOS_LAMBDA(Offset k, Start & running, bool final) {
        if (final) starts(k) = running;
        if (k < count) running += 1 + rows.neighbourCount(k);
      },
      total);
  return starts;
}

RCP<const CrsMatrix> matrixOn(const RCP<const Graph>& graph, const Array<double>& values) {
  const auto matrix = Teuchos::rcp(new CrsMatrix(graph, values));
  matrix->fillComplete(graph->getDomainMap(), graph->getRangeMap());
  return matrix;
}

}  // namespace

Lattice::Lattice(const Gallery::Grid& grid, const RCP<const Comm>& comm)
    : map_(Teuchos::rcp(new Map(checkedSize(grid, *comm), 0, comm))),
      rows_{grid.points, grid.dimension, localSize(*map_) > 0 ? map_->getMinGlobalIndex() : 0} {}

RCP<const CrsMatrix> Lattice::laplacian(double scale) const {
  const LatticeRows rows = rows_;
  const Offset count = localSize(*map_);
  const auto size = static_cast<Offset>(map_->getGlobalNumElements());
  const Offset reach = count > 0 ? size / rows.points : 0;
  const Columns columns{rows.first, count, std::min(reach, rows.first),
                        std::min(reach, size - rows.first - count)};

  Start total = 0;
  const auto starts = rowStarts(rows, count, total);
  const auto indices = allocate<LocalOrdinal>("indices", total);
  const auto values = allocate<double>("values", total);
  forEach(
      "Argand::Lattice::laplacian", count, KOKKOS_LAMBDA(Offset k) {
        const Start begin = starts(k);
        Start end = begin;
        indices(end++) = static_cast<LocalOrdinal>(k);
        // Tpetra takes the rows as sorted by local column.
        rows.forNeighbours(k, [&](Offset neighbour) {
          const LocalOrdinal column = columns.local(neighbour);
          Start at = end++;
          for (; at > begin && indices(at - 1) > column; --at) indices(at) = indices(at - 1);
          indices(at) = column;
        });
        for (Start at = begin; at < end; ++at) {
          values(at) = indices(at) == k ? 2 * rows.dimension * scale : -scale;
        }
      });
  const LocalGraph local(indices, starts);
  return matrixOn(Teuchos::rcp(new Graph(local, map_, columnMap(map_, columns), map_, map_)),
                  values);
}

std::vector<RCP<const CrsMatrix>> Lattice::identities(const std::vector<double>& scales) const {
  const Offset count = localSize(*map_);
  const auto starts = allocate<Start>("starts", count + 1);
  const auto indices = allocate<LocalOrdinal>("indices", count);
  forEach(
      "Argand::Lattice::identities", count + 1, KOKKOS_LAMBDA(Offset k) {
        starts(k) = k;
        if (k < count) indices(k) = static_cast<LocalOrdinal>(k);
      });
  const auto graph = Teuchos::rcp(new Graph(LocalGraph(indices, starts), map_, map_, map_, map_));
  std::vector<RCP<const CrsMatrix>> matrices;
  matrices.reserve(scales.size());
  for (const double scale : scales) {
    matrices.push_back(matrixOn(graph, filled("values", count, scale)));
  }
  return matrices;
}

}  // namespace Argand::detail
