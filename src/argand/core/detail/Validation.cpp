#include "argand/core/detail/Validation.hpp"

#include <algorithm>
#include <limits>

#include <Ifpack2_Parameters.hpp>
#include <MueLu_MasterList.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/ParameterTable.hpp"
#include "argand/core/detail/ParameterValue.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

using Teuchos::ParameterEntry;

template <class Declaration>
const Declaration* findByName(const std::vector<Declaration>& table, const std::string& name) {
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const Declaration& row) { return row.name == name; });
  return found == table.end() ? nullptr : &*found;
}

[[noreturn]] void refuseName(const std::string& name) {
  std::vector<std::string> names;
  for (const auto& row : parameterTable()) names.push_back(row.name);
  for (const auto& row : sublistTable()) names.push_back(row.name);
  throw ParameterError(text("unknown parameter \"", name, "\"; the nearest valid name is \"",
                            nearest(name, names), '"'));
}

[[noreturn]] void refuseValue(const ParameterDeclaration& row, const ParameterEntry& entry) {
  std::string message =
      text("parameter \"", row.name, "\" is ", quoted(entry), ", but takes ", describeValues(row));
  constexpr int largestInt = std::numeric_limits<int>::max();
  if (std::holds_alternative<int>(row.defaultValue) && numberIn(entry).value_or(0) > largestInt) {
    message += text(", up to ", largestInt);
  }
  if (!row.choices.empty() && entry.isType<std::string>()) {
    message += text("; the nearest is \"",
                    nearest(Teuchos::getValue<std::string>(entry), row.choices), '"');
  }
  throw ParameterError(message);
}

/// An entry of the right type for each name that the Trilinos packages publish. One list serves
/// all sublists, as the names do not clash and MueLu nests Ifpack2's.
ParameterList publishedEntries() {
  ParameterList entries;
  Ifpack2::getValidParameters(entries);
  entries.setParameters(*MueLu::MasterList::List());
  // Belos publishes its names only through an instantiated solver; these are its real numbers.
  entries.set("Convergence Tolerance", 0.0);
  entries.set("Orthogonalization Constant", 0.0);
  return entries;
}

/// MueLu would refuse these too, but only if it runs, and with its whole list as the message.
void checkMueLuNames(const ParameterList& given) {
  for (const auto& item : given) {
    const auto valid = MueLu::MasterList::List();
    if (item.second.isList() || valid->isParameter(item.first)) continue;
    std::vector<std::string> names;
    for (const auto& known : *valid) names.push_back(known.first);
    throw ParameterError(text("unknown MueLu parameter \"", item.first,
                              "\"; the nearest valid name is \"", nearest(item.first, names), '"'));
  }
}

/// Trilinos refuses an int for a double and the reverse, and neither YAML nor a flag tells them
/// apart. Anything else is left for the package to judge.
ParameterList withPublishedTypes(const ParameterList& given, const ParameterList& published) {
  ParameterList result(given.name());
  for (const auto& item : given) {
    const std::string& name = item.first;
    const ParameterEntry& entry = item.second;
    const auto number = numberIn(entry);
    const auto whole = wholeNumber(number);
    if (entry.isList()) {
      result.set(name, withPublishedTypes(given.sublist(name), published));
    } else if (entry.isType<double>() && !number) {
      throw ParameterError(
          text("parameter \"", name, "\" is ", quoted(entry), ", but a number must be finite"));
    } else if (number && published.isType<double>(name)) {
      result.set(name, *number);
    } else if (whole && published.isType<int>(name)) {
      result.set(name, *whole);
    } else if (entry.isType<int>() && published.isType<std::string>(name)) {
      result.set(name, text(*whole));  // such as RefMaxwell's mode 121
    } else {
      result.setEntry(name, entry);
    }
  }
  return result;
}

}  // namespace

ParameterList convertParameters(const ParameterList& given) {
  ParameterList result("Argand");
  for (const auto& item : given) {
    const std::string& name = item.first;
    const ParameterEntry& entry = item.second;
    if (const auto* row = findByName(parameterTable(), name)) {
      const auto converted = convertValue(*row, entry);
      if (!converted) refuseValue(*row, entry);
      result.setEntry(name, *converted);
    } else if (findByName(sublistTable(), name) == nullptr) {
      refuseName(name);
    } else if (!entry.isList()) {
      throw ParameterError(text('"', name, "\" is ", quoted(entry), ", but must be a sublist"));
    } else {
      const ParameterList& sublist = given.sublist(name);
      if (name == "MueLu" || name == "RefMaxwell") checkMueLuNames(sublist);
      result.set(name, sublist.numParams() == 0 ? sublist
                                                : withPublishedTypes(sublist, publishedEntries()));
    }
  }
  return result;
}

ParameterList resolveParameters(const ParameterList& given) {
  ParameterList result("Argand");
  for (const auto& row : parameterTable()) {
    std::visit([&](const auto& value) { result.set(row.name, value); }, row.defaultValue);
  }
  for (const auto& row : sublistTable()) result.sublist(row.name);
  result.setParameters(convertParameters(given));
  return result;
}

}  // namespace Argand::detail
