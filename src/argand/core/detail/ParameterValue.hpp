#pragma once
// One entry of a parameter list, whatever type it arrived in.

#include <optional>
#include <string>

#include <Teuchos_ParameterEntry.hpp>

#include "argand/core/detail/ParameterTable.hpp"

namespace Argand::detail {

/// The finite number that `entry` holds or spells, if a double keeps it exactly.
std::optional<double> numberIn(const Teuchos::ParameterEntry& entry);

/// `entry` as a message quotes it.
std::string quoted(const Teuchos::ParameterEntry& entry);

/// `text` as the bool, int, double or string that it looks like.
Teuchos::ParameterEntry inferEntry(const std::string& text);

/// `entry` in the declared type and spelling; nothing if the parameter does not take it.
std::optional<Teuchos::ParameterEntry> convertValue(const ParameterDeclaration& declaration,
                                                    const Teuchos::ParameterEntry& entry);

/// What the parameter takes, such as "a whole number of at least 1".
std::string describeValues(const ParameterDeclaration& declaration);

std::string describeDefault(const ParameterDeclaration& declaration);

}  // namespace Argand::detail
