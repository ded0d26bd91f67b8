#pragma once

#include <string>
#include <vector>

#include "argand/core/Types.hpp"

namespace Argand::detail {

struct MatrixFamily;

struct NamedMatrix {
  std::string name;  ///< for messages
  RCP<const CrsMatrix> matrix;
};

/// Throws InputError on all ranks unless the matrices are fill-complete, square and on the same
/// indices. Returns the first one's domain map.
RCP<const Map> commonMap(const std::vector<NamedMatrix>& matrices);

/// The matrices as terms of one family, with the rows of `map` in its local order. Their arrays
/// are used in place where their layout allows.
MatrixFamily makeFamily(const std::vector<NamedMatrix>& matrices, const RCP<const Map>& map);

}  // namespace Argand::detail
