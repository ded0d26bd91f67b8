#include "argand/system/detail/EdgeChecks.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {
namespace {

void checkEdgeShapes(const NearNullSpace& space, const Map& map) {
  if (space.gradient.is_null()) throw InputError("only some ranks gave a discrete gradient");
  if (space.coordinates.is_null()) {
    throw InputError("the discrete gradient needs the coordinates of its nodes too");
  }
  if ((space.blockSize != 0 && space.blockSize != 1) || !space.vectors.is_null()) {
    throw InputError(
        "a discrete gradient takes no block size and no near null space vectors; leave them out");
  }
  const CrsMatrix& gradient = *space.gradient;
  if (!gradient.isFillComplete()) {
    throw InputError("the discrete gradient is not fill-complete; call fillComplete on it first");
  }
  const auto edges = gradient.getRangeMap()->getGlobalNumElements();
  const auto nodes = gradient.getDomainMap()->getGlobalNumElements();
  if (edges != map.getGlobalNumElements()) {
    throw InputError(text("the discrete gradient is ", edges, " x ", nodes,
                          ", but needs a row for each of the ", map.getGlobalNumElements(),
                          " unknowns and a column for each node"));
  }
  const std::size_t axes = space.coordinates->getNumVectors();
  if (space.coordinates->getGlobalLength() != nodes || axes < 2 || axes > 3) {
    throw InputError(text("the coordinates are ", space.coordinates->getGlobalLength(), " x ", axes,
                          ", but need a row for each of the discrete gradient's ", nodes,
                          " nodes and 2 or 3 columns"));
  }
}

/// A row may lack the entry of a constrained node, but holds at most one -1 and one 1.
double malformedRows(const CrsMatrix& gradient) {
  const auto local = gradient.getLocalMatrixDevice();
  const auto starts = local.graph.row_map;
  const auto values = local.values;
  return sumOver(
      "Argand::checkGradient", local.numRows(), KOKKOS_LAMBDA(Offset row, double& count) {
        int heads = 0;
        int tails = 0;
        int others = 0;
        for (auto at = starts(row); at < starts(row + 1); ++at) {
          if (values(at) != 0) ++(values(at) == 1 ? heads : values(at) == -1 ? tails : others);
        }
        count += heads > 1 || tails > 1 || others > 0 ? 1 : 0;
      });
}

}  // namespace

void checkEdgeElements(const NearNullSpace& space, const Map& map) {
  MPI_Comm comm = rawComm(*map.getComm());
  collectively(comm, [&] { checkEdgeShapes(space, map); });
  const Tpetra::Import<LocalOrdinal, GlobalOrdinal, Node> plan(space.coordinates->getMap(),
                                                               space.gradient->getDomainMap());
  if (anyRank(comm, !plan.isLocallyComplete())) {
    throw InputError("the coordinates and the discrete gradient number the nodes differently");
  }
  if (const auto rows = static_cast<long long>(sumAll(comm, malformedRows(*space.gradient)))) {
    throw InputError(text(rows,
                          " rows of the discrete gradient are not those of a lowest-order edge, "
                          "with -1 at one of its nodes and 1 at the other"));
  }
}

}  // namespace Argand::detail
