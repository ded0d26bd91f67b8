#pragma once

#include "Arguments.hpp"
#include "Distribution.hpp"
#include "argand/system/System.hpp"

namespace Argand::Driver {

/// How the unknowns of a model in files form nodes, and its near null space.
class NodeRequest {
 public:
  static FlagGroup flags();

  NodeRequest() = default;
  explicit NodeRequest(Arguments& arguments);

  std::optional<std::string> inputFile() const { return coordinates_ ? coordinates_ : vectors_; }

  /// A distribution for square `matrices` of one size that keeps each node on one rank. Collective.
  Distribution distribute(const std::vector<RCP<const CrsMatrix>>& matrices) const;

  /// Reads the near null space. Collective.
  NearNullSpace load(const Distribution& distribution) const;

 private:
  int blockSize_ = 1;
  std::optional<std::string> coordinates_;
  std::optional<std::string> vectors_;
};

}  // namespace Argand::Driver
