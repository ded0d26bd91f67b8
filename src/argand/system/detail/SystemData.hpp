#pragma once

#include <vector>

#include "argand/core/Types.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/system/System.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

/// A system as the user stated it.
struct SystemData {
  std::vector<NamedMatrix> matrices;
  Splitting splitting;
  RCP<const Map> map;
  RCP<const Map> complexMap;
  NearNullSpace nearNullSpace;
};

}  // namespace Argand::detail
