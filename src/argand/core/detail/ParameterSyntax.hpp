#pragma once

#include <string>

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// The entries in the bytes of an XML or YAML file, not yet validated. Throws ParameterError.
ParameterList parseParameters(const std::string& bytes);

/// The two halves of that, for ASCII text.
ParameterList parseXml(const std::string& source);
ParameterList parseYaml(const std::string& source);

}  // namespace Argand::detail
