#include "NodeFlags.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::Driver {
namespace {

using detail::text;
using Import = Tpetra::Import<LocalOrdinal, GlobalOrdinal, Node>;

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

RCP<const Map> NodeRequest::nodeMap(const Map& unknowns) const {
  const auto size = unknowns.getGlobalNumElements();
  if (size % blockSize_ != 0) {
    throw InputError(text("--block-size ", blockSize_, " does not divide the ", size,
                          " unknowns; every node needs all its unknowns, constrained or not"));
  }
  return Teuchos::rcp(new Map(size / blockSize_, 0, unknowns.getComm()));
}

RCP<const CrsMatrix> NodeRequest::withWholeNodes(const RCP<const CrsMatrix>& matrix) const {
  if (blockSize_ == 1) return matrix;
  const RCP<const Map> source = matrix->getRowMap();
  const std::size_t nodes = detail::localSize(*nodeMap(*source));
  const RCP<const Map> target = Teuchos::rcp(
      new Map(source->getGlobalNumElements(), nodes * blockSize_, 0, source->getComm()));
  if (target->isSameAs(*source)) return matrix;
  return Tpetra::importAndFillCompleteCrsMatrix(matrix, Import(source, target), target, target);
}

NearNullSpace NodeRequest::load(const RCP<const Map>& unknowns) const {
  NearNullSpace space;
  space.blockSize = blockSize_;
  if (coordinates_) {
    space.coordinates = readRows("--coordinates", *coordinates_, nodeMap(*unknowns), "nodes", 3);
  }
  if (vectors_) {
    space.vectors = readRows("--nullspace", *vectors_, unknowns, "unknowns", detail::maxBlockSize);
  }
  return space;
}

RCP<MultiVector> movedTo(const RCP<const Map>& map, const RCP<MultiVector>& columns) {
  if (map->isSameAs(*columns->getMap())) return columns;
  auto moved = Teuchos::rcp(new MultiVector(map, columns->getNumVectors()));
  moved->doImport(*columns, Import(columns->getMap(), map), Tpetra::INSERT);
  return moved;
}

}  // namespace Argand::Driver
