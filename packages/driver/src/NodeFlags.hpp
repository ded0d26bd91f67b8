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

  std::vector<std::string> inputFiles() const;

  /// A distribution for square `matrices` of one size that keeps each node on one rank. Collective.
  Distribution distribute(const std::vector<RCP<const CrsMatrix>>& matrices) const;

  /// Reads the near null space, and appends to `notes` what was assumed of its files. Collective.
  NearNullSpace load(const Distribution& distribution, std::vector<std::string>& notes) const;

 private:
  int blockSize_ = 0;  ///< if it is not given
  std::optional<std::string> coordinates_;
  std::optional<std::string> vectors_;
  std::optional<std::string> gradient_;
};

}  // namespace Argand::Driver
