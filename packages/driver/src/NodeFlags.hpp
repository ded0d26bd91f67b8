#pragma once

#include "Arguments.hpp"
#include "argand/system/System.hpp"

namespace Argand::Driver {

/// How the unknowns of a model in files form nodes, and its near null space.
class NodeRequest {
 public:
  static FlagGroup flags();

  NodeRequest() = default;
  explicit NodeRequest(Arguments& arguments);

  std::optional<std::string> inputFile() const { return coordinates_ ? coordinates_ : vectors_; }

  /// `matrix`, with its numbering, distributed so that each node is on one rank. Collective.
  RCP<const CrsMatrix> withWholeNodes(const RCP<const CrsMatrix>& matrix) const;

  /// Reads the near null space for the map of such a matrix. Collective.
  NearNullSpace load(const RCP<const Map>& unknowns) const;

 private:
  RCP<const Map> nodeMap(const Map& unknowns) const;

  int blockSize_ = 1;
  std::optional<std::string> coordinates_;
  std::optional<std::string> vectors_;
};

/// `columns` on another distribution of the same indices. Collective.
RCP<MultiVector> movedTo(const RCP<const Map>& map, const RCP<MultiVector>& columns);

}  // namespace Argand::Driver
