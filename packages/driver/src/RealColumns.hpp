#pragma once

#include <string>
#include <vector>

#include "ModelFiles.hpp"

namespace Argand::Driver {

/// Reads at most `mostColumns` real columns onto `map`, whose entries messages call `unit`, and
/// appends to `notes` what was assumed. Collective.
RCP<const MultiVector> readRealColumns(const FileFlag& file, const RCP<const Map>& map,
                                       const char* unit, std::size_t mostColumns,
                                       std::vector<std::string>& notes);

}  // namespace Argand::Driver
