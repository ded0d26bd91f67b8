#pragma once

#include <string>

#include "argand/core/Types.hpp"

namespace Argand {

/// Every parameter with its default, its validator and its description.
ParameterList getValidParameters();

/// Reads an XML or YAML parameter file, told apart by content, on the first rank, and returns its
/// validated entries on all. Throws InputError or ParameterError, naming the file, on all ranks.
ParameterList readParameters(const std::string& path, const Comm& comm);

}  // namespace Argand
