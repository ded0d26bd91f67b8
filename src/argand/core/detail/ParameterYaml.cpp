#include <algorithm>
#include <regex>
#include <sstream>

#include <Teuchos_YamlParameterListCoreHelpers.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/ParameterSyntax.hpp"
#include "argand/core/detail/ParameterTable.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/TrilinosMessage.hpp"

namespace Argand::detail {
namespace {

/// Teuchos drops top-level values without a word, so the whole text moves under one more heading.
/// Line n stays line n + 1.
std::string underHeading(const std::vector<std::string>& lines) {
  std::string result = "File:\n";
  for (const std::string& line : lines) {
    const std::string content = trimmed(line);
    const bool marker = line.rfind('%', 0) == 0 || content == "---" || content == "...";
    if (!marker && !content.empty() && content[0] != '#') {
      const std::size_t depth = line.find_first_not_of(" \t");
      result += "  " + line.substr(0, depth) + content;
    }
    result += '\n';
  }
  return result;
}

[[noreturn]] void refuseYaml(const std::exception& error, const std::vector<std::string>& lines) {
  const std::string message = error.what();
  std::smatch match;
  if (!std::regex_search(message, match, std::regex("line ([0-9]{1,8})"))) {
    throw ParameterError("not valid YAML: " + firstLineOf(error));
  }
  const auto line = std::clamp<std::size_t>(std::stoul(match[1]), 2, lines.size() + 1) - 1;
  const bool twice = message.find("already exists") != std::string::npos;
  throw ParameterError(text("YAML error at or just before line ", line, " (\"",
                            trimmed(lines[line - 1]).substr(0, 80), "\"); ",
                            twice ? "a name is given twice"
                                  : "write Name: value, indent a list's entries alike, and put a "
                                    "name that holds a colon in quotes"));
}

bool isDeclared(const std::string& name) {
  const auto matches = [&](const auto& row) { return lowerCase(row.name) == lowerCase(name); };
  return std::any_of(parameterTable().begin(), parameterTable().end(), matches) ||
         std::any_of(sublistTable().begin(), sublistTable().end(), matches);
}

}  // namespace

ParameterList parseYaml(const std::string& source) {
  std::vector<std::string> lines;
  std::istringstream stream(source);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  ParameterList list;
  try {
    list = *Teuchos::getParametersFromYamlString(underHeading(lines));
  } catch (const std::exception& error) {
    refuseYaml(error, lines);
  }
  // Trilinos's convention is one heading, of any name, over everything.
  if (list.numParams() != 1) return list;
  const std::string& heading = list.name(list.begin());
  return list.isSublist(heading) && !isDeclared(heading) ? list.sublist(heading) : list;
}

}  // namespace Argand::detail
