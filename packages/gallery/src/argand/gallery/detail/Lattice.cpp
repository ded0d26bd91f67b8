#include "argand/gallery/detail/Lattice.hpp"

#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

Place checkedExtents(const Gallery::Grid& grid, const Comm& comm) {
  if (grid.dimension != 2 && grid.dimension != 3) {
    throw InputError(text("the grid's dimension is ", grid.dimension, ", but must be 2 or 3"));
  }
  if (grid.points < 1) {
    throw InputError(text("the grid has ", grid.points, " points an axis, but needs at least 1"));
  }
  const double size = std::pow(grid.points, grid.dimension);
  checkFits(text("a grid of ", grid.points, "^", grid.dimension, " points"), size,
            12 * (2 * grid.dimension + 1) + 68, comm);
  return {{grid.points, grid.dimension == 3 ? grid.points : 1, grid.points}};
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

}  // namespace

Lattice::Lattice(const Gallery::Grid& grid, const RCP<const Comm>& comm)
    : maps_(checkedExtents(grid, *comm), 1, Stencil::Star, comm),
      rows_{grid.points, grid.dimension, maps_.share()} {}

RCP<const CrsMatrix> Lattice::laplacian(double scale) const {
  const LatticeRows rows = rows_;
  const Offset count = rows_.share.size();
  const ColumnNodes columns = maps_.columns();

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
        rows.forNeighbours(k, [&](const Place& neighbour) {
          const LocalOrdinal column = columns.at(neighbour);
          Start at = end++;
          for (; at > begin && indices(at - 1) > column; --at) indices(at) = indices(at - 1);
          indices(at) = column;
        });
        for (Start at = begin; at < end; ++at) {
          values(at) = indices(at) == k ? 2 * rows.dimension * scale : -scale;
        }
      });
  return matrixOn(maps_.graphOf(LocalGraph(indices, starts)), values);
}

std::vector<RCP<const CrsMatrix>> Lattice::identities(const std::vector<double>& scales) const {
  const Offset count = rows_.share.size();
  const auto starts = allocate<Start>("starts", count + 1);
  const auto indices = allocate<LocalOrdinal>("indices", count);
  forEach(
      "Argand::Lattice::identities", count + 1, KOKKOS_LAMBDA(Offset k) {
        starts(k) = k;
        if (k < count) indices(k) = static_cast<LocalOrdinal>(k);
      });
  const RCP<const Map>& map = maps_.unknowns();
  const auto graph = Teuchos::rcp(new Graph(LocalGraph(indices, starts), map, map, map, map));
  std::vector<RCP<const CrsMatrix>> matrices;
  matrices.reserve(scales.size());
  for (const double scale : scales) {
    matrices.push_back(matrixOn(graph, filled("values", count, scale)));
  }
  return matrices;
}

}  // namespace Argand::detail
