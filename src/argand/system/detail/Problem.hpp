#pragma once

#include <string>
#include <vector>

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace Argand::detail {

/// Sentences for the report.
using Notes = std::vector<std::string>;

/// A system's present values, checked and ready for set-up.
struct Problem {
  /// Throws InputError if an entry is not finite or a matrix is not symmetric.
  explicit Problem(const SystemData& system);

  RCP<const Map> map;
  MatrixFamily family;
  Splitting splitting;
  NearNullSpace nearNullSpace;
};

}  // namespace Argand::detail
