#include "NodeFlags.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "RealColumns.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/system/detail/BlockSize.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

RCP<const CrsMatrix> readGradient(const std::string& path, const Map& unknowns,
                                  std::vector<std::string>& notes) {
  const auto [real, imaginary] = readMatrix(path, unknowns.getComm(), &notes);
  const std::string subject = path + " (--gradient) ";
  if (!imaginary.is_null()) throw InputError(subject + "is complex, but must be real");
  if (real->getGlobalNumRows() != unknowns.getGlobalNumElements()) {
    throw InputError(text(subject, "has ", real->getGlobalNumRows(),
                          " rows, but needs one for each of the ", unknowns.getGlobalNumElements(),
                          " unknowns"));
  }
  return real;
}

}  // namespace

FlagGroup NodeRequest::flags() {
  return {
      "The near null space of a model in files, which multigrid needs for structures and edge "
      "elements",
      {{"--block-size", "N", "Consecutive unknowns of a node: displacements, then rotations"},
       {"--coordinates", "FILE", "A row for each node and a column for each axis"},
       {"--nullspace", "FILE", "Or the modes themselves: a row for each unknown"},
       {"--gradient", "FILE",
        "For edge elements, with --coordinates: the discrete gradient, with a row for each edge "
        "and a column for each node"}}};
}

NodeRequest::NodeRequest(Arguments& arguments)
    : blockSize_(arguments.integer("--block-size", 1, detail::maxBlockSize).value_or(0)),
      coordinates_(arguments.text("--coordinates")),
      vectors_(arguments.text("--nullspace")),
      gradient_(arguments.text("--gradient")) {
  arguments.refuseTogether({"--coordinates"}, {"--nullspace"}, "both give the near null space");
  arguments.refuseTogether({"--gradient"}, {"--block-size", "--nullspace"},
                           "the unknowns of edge elements belong to no node");
  if (gradient_ && !coordinates_)
    throw InputError("--gradient needs --coordinates, those of its nodes");
  if (coordinates_ && !gradient_ && !arguments.has("--block-size")) {
    throw InputError(
        "--coordinates needs --block-size, the number of unknowns of a node, or for edge elements "
        "--gradient");
  }
}

std::vector<std::string> NodeRequest::inputFiles() const {
  std::vector<std::string> paths;
  for (const auto& path : {coordinates_, vectors_, gradient_}) {
    if (path) paths.push_back(*path);
  }
  return paths;
}

Distribution NodeRequest::distribute(const std::vector<RCP<const CrsMatrix>>& matrices) const {
  const auto size = matrices[0]->getRowMap()->getGlobalNumElements();
  if (blockSize_ > 0 && size % blockSize_ != 0) {
    throw InputError(text("--block-size ", blockSize_, " does not divide the ", size,
                          " unknowns; every node needs all its unknowns, constrained or not"));
  }
  // The solver infers a block size too, but can use it only if no node is split between ranks.
  return distributeNodes(matrices, gradient_        ? 1
                                   : blockSize_ > 0 ? blockSize_
                                                    : detail::inferBlockSize(*matrices[0]));
}

NearNullSpace NodeRequest::load(const Distribution& distribution,
                                std::vector<std::string>& notes) const {
  NearNullSpace space;
  space.blockSize = blockSize_;
  if (gradient_) space.gradient = readGradient(*gradient_, *distribution.unknowns, notes);
  if (coordinates_) {
    const RCP<const Map> nodes = gradient_        ? space.gradient->getDomainMap()
                                 : blockSize_ > 1 ? distribution.nodes
                                                  : distribution.unknowns;
    space.coordinates = readRealColumns({"--coordinates", *coordinates_}, nodes, "nodes", 3, notes);
  }
  if (vectors_) {
    space.vectors = readRealColumns({"--nullspace", *vectors_}, distribution.unknowns, "unknowns",
                                    detail::maxBlockSize, notes);
  }
  return space;
}

}  // namespace Argand::Driver
