#include "NodeFlags.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/system/detail/BlockSize.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

RCP<const MultiVector> readRows(const char* flag, const std::string& path,
                                const RCP<const Map>& map, const char* unit,
                                std::size_t mostColumns) {
  const auto [real, imaginary] = readColumns(path, map->getComm());
  const std::string subject = text(path, " (", flag, ") is ");
  if (!imaginary.is_null()) throw InputError(subject + "complex, but must be real");
  const std::size_t columns = real->getNumVectors();
  if (real->getGlobalLength() != map->getGlobalNumElements() || columns == 0 ||
      columns > mostColumns) {
    throw InputError(text(subject, real->getGlobalLength(), " x ", columns,
                          ", but needs a row for each of the ", map->getGlobalNumElements(), ' ',
                          unit, " and 1 to ", mostColumns, " columns"));
  }
  return movedTo(map, real);
}

}  // namespace

FlagGroup NodeRequest::flags() {
  return {"The near null space of a model in files, which multigrid needs for structures",
          {{"--block-size", "N", "Consecutive unknowns of a node: displacements, then rotations"},
           {"--coordinates", "FILE", "A row for each node and a column for each axis"},
           {"--nullspace", "FILE", "Or the modes themselves: a row for each unknown"}}};
}

NodeRequest::NodeRequest(Arguments& arguments)
    : blockSize_(arguments.integer("--block-size", 1, detail::maxBlockSize).value_or(1)),
      coordinates_(arguments.text("--coordinates")),
      vectors_(arguments.text("--nullspace")) {
  arguments.refuseTogether({"--coordinates"}, {"--nullspace"}, "both give the near null space");
  if (coordinates_ && !arguments.has("--block-size")) {
    throw InputError("--coordinates needs --block-size, the number of unknowns of a node");
  }
}

Distribution NodeRequest::distribute(const std::vector<RCP<const CrsMatrix>>& matrices) const {
  const auto size = matrices[0]->getRowMap()->getGlobalNumElements();
  if (size % blockSize_ != 0) {
    throw InputError(text("--block-size ", blockSize_, " does not divide the ", size,
                          " unknowns; every node needs all its unknowns, constrained or not"));
  }
  // The solver infers a block size too, but can use it only if no node is split between ranks.
  return distributeNodes(matrices,
                         blockSize_ > 1 ? blockSize_ : detail::inferBlockSize(*matrices[0]));
}

NearNullSpace NodeRequest::load(const Distribution& distribution) const {
  NearNullSpace space;
  space.blockSize = blockSize_;
  if (coordinates_) {
    space.coordinates =
        readRows("--coordinates", *coordinates_,
                 blockSize_ > 1 ? distribution.nodes : distribution.unknowns, "nodes", 3);
  }
  if (vectors_) {
    space.vectors =
        readRows("--nullspace", *vectors_, distribution.unknowns, "unknowns", detail::maxBlockSize);
  }
  return space;
}

}  // namespace Argand::Driver
