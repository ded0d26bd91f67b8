#include "argand/gallery/detail/Lattice.hpp"

#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/gallery/detail/Band.hpp"

namespace Argand::detail {
namespace {

GlobalOrdinal checkedSize(const Gallery::Grid& grid, const Comm& comm) {
  if (grid.dimension != 2 && grid.dimension != 3) {
    throw InputError(text("the grid's dimension is ", grid.dimension, ", but must be 2 or 3"));
  }
  if (grid.points < 1) {
    throw InputError(text("the grid has ", grid.points, " points an axis, but needs at least 1"));
  }
  const double size = std::pow(grid.points, grid.dimension);
  checkFits(text("a grid of ", grid.points, "^", grid.dimension, " points"), size,
            12 * (2 * grid.dimension + 1) + 68, comm);
  return std::llround(size);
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
    : map_(Teuchos::rcp(new Map(checkedSize(grid, *comm), 0, comm))),
      rows_{grid.points, grid.dimension, localSize(*map_) > 0 ? map_->getMinGlobalIndex() : 0} {}

RCP<const CrsMatrix> Lattice::laplacian(double scale) const {
  const LatticeRows rows = rows_;
  const Offset count = localSize(*map_);
  const auto size = static_cast<Offset>(map_->getGlobalNumElements());
  const Band band = bandOf(*map_, size / rows.points);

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
          const LocalOrdinal column = band.local(neighbour);
          Start at = end++;
          for (; at > begin && indices(at - 1) > column; --at) indices(at) = indices(at - 1);
          indices(at) = column;
        });
        for (Start at = begin; at < end; ++at) {
          values(at) = indices(at) == k ? 2 * rows.dimension * scale : -scale;
        }
      });
  return matrixOn(graphOn(map_, band, LocalGraph(indices, starts)), values);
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
