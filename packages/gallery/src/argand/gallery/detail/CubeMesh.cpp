#include "argand/gallery/detail/CubeMesh.hpp"

#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

GlobalOrdinal checkedNodeCount(const CubeNodes& nodes, int blockSize, double bytesPerRow,
                               const Comm& comm) {
  if (nodes.cells < 1) {
    throw InputError(text("the grid has ", nodes.cells, " cells an axis, but needs at least 1"));
  }
  const double side = nodes.cells + 1.0;
  const double count = side * side * (side - nodes.firstPlane);
  checkFits(text("a grid of ", nodes.cells, "^3 cells"), count * blockSize, bytesPerRow, comm);
  return std::llround(count);
}

}  // namespace

CubeMesh::CubeMesh(const CubeNodes& nodes, int blockSize, double bytesPerRow,
                   const RCP<const Comm>& comm)
    : nodes_(nodes),
      blockSize_(blockSize),
      nodeMap_(
          Teuchos::rcp(new Map(checkedNodeCount(nodes, blockSize, bytesPerRow, *comm), 0, comm))),
      map_(Teuchos::rcp(new Map(nodeMap_->getGlobalNumElements() * blockSize,
                                static_cast<std::size_t>(localSize(*nodeMap_)) * blockSize, 0,
                                comm))),
      band_(bandOf(*map_, blockSize * nodes.nodeAt({{1, 1, nodes.firstPlane + 1}}))) {}

}  // namespace Argand::detail
