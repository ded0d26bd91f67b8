#pragma once

#include <memory>
#include <vector>

#include "argand/core/Types.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/system/System.hpp"
#include "argand/system/detail/FrequencyModel.hpp"

namespace Argand::detail {

/// A system as the user stated it.
struct SystemData {
  std::vector<NamedMatrix> matrices;
  Splitting splitting;
  bool isAssembled;  ///< W1 then stands for the whole real part
  RCP<const Map> map;
  RCP<const Map> complexMap;
  NearNullSpace nearNullSpace;
  std::shared_ptr<const FrequencyModel> model = {};  ///< if it was stated as one, at any frequency
};

}  // namespace Argand::detail
