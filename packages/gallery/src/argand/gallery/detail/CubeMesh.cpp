#include "argand/gallery/detail/CubeMesh.hpp"

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

Place checkedExtents(const CubeNodes& nodes, int blockSize, double bytesPerRow, const Comm& comm) {
  if (nodes.cells < 1) {
    throw InputError(text("the grid has ", nodes.cells, " cells an axis, but needs at least 1"));
  }
  const double side = nodes.cells + 1.0;
  const double count = side * side * (side - nodes.firstPlane);
  checkFits(text("a grid of ", nodes.cells, "^3 cells"), count * blockSize, bytesPerRow, comm);
  return {{nodes.cells + 1, nodes.cells + 1, nodes.cells + 1 - nodes.firstPlane}};
}

}  // namespace

CubeMesh::CubeMesh(const CubeNodes& nodes, int blockSize, double bytesPerRow,
                   const RCP<const Comm>& comm)
    : nodes_(nodes),
      blockSize_(blockSize),
      maps_(checkedExtents(nodes, blockSize, bytesPerRow, *comm), blockSize, Stencil::Box, comm) {}

}  // namespace Argand::detail
