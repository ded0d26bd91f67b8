#include "argand/core/detail/ParameterValue.hpp"

#include <cmath>

#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

using Teuchos::ParameterEntry;

template <class Value>
const Value& valueOf(const ParameterEntry& entry) {
  return Teuchos::any_cast<Value>(entry.getAny(false));
}

template <class Number, class... Others>
std::optional<double> exactNumber(const ParameterEntry& entry) {
  if (entry.isType<Number>()) {
    const long double wide = valueOf<Number>(entry);
    const auto value = static_cast<double>(wide);
    if (std::isfinite(value) && value == wide) return value;
  }
  if constexpr (sizeof...(Others) > 0) return exactNumber<Others...>(entry);
  return std::nullopt;
}

bool contains(const NumberRange& range, double value) {
  return range.open ? range.lowest < value && value < range.highest
                    : range.lowest <= value && value <= range.highest;
}

std::string describeRange(const NumberRange& range) {
  const bool below = std::isfinite(range.lowest);
  const bool above = std::isfinite(range.highest);
  const std::string lowest = formatNumber(range.lowest);
  const std::string highest = formatNumber(range.highest);
  if (below && above) {
    return range.open ? " above " + lowest + " and below " + highest
                      : " from " + lowest + " to " + highest;
  }
  if (below) return (range.open ? " above " : " of at least ") + lowest;
  if (above) return (range.open ? " below " : " of at most ") + highest;
  return "";
}

}  // namespace

std::optional<double> numberIn(const ParameterEntry& entry) {
  if (entry.isType<std::string>()) return parseNumber(valueOf<std::string>(entry));
  return exactNumber<double, int, float, short, long, long long, unsigned, unsigned long,
                     unsigned long long>(entry);
}

std::string quoted(const ParameterEntry& entry) {
  if (entry.isList()) return "a sublist";
  if (entry.isType<std::string>()) return '"' + valueOf<std::string>(entry) + '"';
  if (entry.isType<bool>()) return valueOf<bool>(entry) ? "true" : "false";
  if (entry.isType<double>()) return formatNumber(valueOf<double>(entry));
  return text(entry.getAny(false));
}

ParameterEntry inferEntry(const std::string& text) {
  if (const auto truth = parseTruth(text)) return ParameterEntry(*truth);
  const auto number = parseNumber(text);
  if (!number) return ParameterEntry(trimmed(text));
  const auto whole = wholeNumber(*number);
  if (whole && text.find_first_of(".eEdD") == std::string::npos) return ParameterEntry(*whole);
  return ParameterEntry(*number);
}

std::optional<ParameterEntry> convertValue(const ParameterDeclaration& declaration,
                                           const ParameterEntry& entry) {
  if (std::holds_alternative<std::string>(declaration.defaultValue)) {
    if (!entry.isType<std::string>()) return std::nullopt;
    const std::string word = trimmed(valueOf<std::string>(entry));
    if (declaration.choices.empty()) return ParameterEntry(word);
    for (const std::string& choice : declaration.choices) {
      if (lowerCase(choice) == lowerCase(word)) return ParameterEntry(choice);
    }
    return std::nullopt;
  }
  const auto number = numberIn(entry);
  if (!number || !contains(declaration.range, *number)) return std::nullopt;
  if (std::holds_alternative<double>(declaration.defaultValue)) return ParameterEntry(*number);
  if (const auto whole = wholeNumber(*number)) return ParameterEntry(*whole);
  return std::nullopt;
}

std::string describeValues(const ParameterDeclaration& declaration) {
  if (std::holds_alternative<std::string>(declaration.defaultValue)) {
    return declaration.choices.empty() ? "a name" : "one of " + joined(declaration.choices, ", ");
  }
  const bool whole = std::holds_alternative<int>(declaration.defaultValue);
  return (whole ? "a whole number" : "a number") + describeRange(declaration.range);
}

std::string describeDefault(const ParameterDeclaration& declaration) {
  if (const auto* value = std::get_if<double>(&declaration.defaultValue))
    return formatNumber(*value);
  return std::visit([](const auto& value) { return text(value); }, declaration.defaultValue);
}

}  // namespace Argand::detail
