#include "argand/core/detail/ParameterSyntax.hpp"

#include <algorithm>
#include <regex>
#include <sstream>

#include <Teuchos_ParameterEntryXMLConverterDB.hpp>
#include <Teuchos_StringInputSource.hpp>
#include <Teuchos_XMLObject.hpp>
#include <Teuchos_YamlParameterListCoreHelpers.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/ParameterTable.hpp"
#include "argand/core/detail/ParameterValue.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

using Teuchos::ParameterEntry;
using Teuchos::XMLObject;

bool startsWith(const std::string& text, const std::string& start) {
  return text.compare(0, start.size(), start) == 0;
}

void replaceAll(std::string& text, const std::string& from, const std::string& to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  text = result + text.substr(done);
}

/// Teuchos's parsers take only ASCII and '\n'. Other letters belong in comments, and become '?'.
std::string toAscii(const std::string& bytes) {
  const bool little = startsWith(bytes, "\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0);
  const bool big = startsWith(bytes, "\xFE\xFF") || (!bytes.empty() && bytes[0] == 0);
  std::string result = little || big ? "" : bytes;
  for (std::size_t k = 0; (little || big) && k + 1 < bytes.size(); k += 2) {
    const int unit = static_cast<unsigned char>(bytes[k + (big ? 1 : 0)]) +
                     256 * static_cast<unsigned char>(bytes[k + (big ? 0 : 1)]);
    if (unit != 0xFEFF) result += unit < 128 ? static_cast<char>(unit) : '?';
  }
  replaceAll(result, "\xEF\xBB\xBF", "");
  replaceAll(result, "\xC2\xA0", " ");
  replaceAll(result, "\xE2\x88\x92", "-");
  replaceAll(result, "\r\n", "\n");
  replaceAll(result, "\r", "\n");
  if (!result.empty() && result.back() == '\x1A') result.pop_back();
  for (char& letter : result) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ' && letter != '\n' && letter != '\t') {
      throw ParameterError("this is not a text file; give XML or YAML, uncompressed");
    }
    if (code > '~') letter = '?';
  }
  return result;
}

/// A Teuchos message on one line, without its source location and failed condition.
std::string essence(std::string message) {
  const std::size_t condition = message.find("Throw test that evaluated to true");
  if (condition != std::string::npos) message.erase(0, message.find('\n', condition));
  message = trimmed(message);
  return trimmed(message.substr(0, message.find('\n')));
}

/// Teuchos reads as much of a number as it can, so that the int "1e3" is 1 and "0,5" is 0.
ParameterEntry readEntry(const XMLObject& element, const std::string& name) {
  if (!element.hasAttribute("value")) {
    throw ParameterError(text("parameter \"", name, "\" has no value=\"...\""));
  }
  const std::string& value = element.getAttribute("value");
  if (!element.hasAttribute("type")) return inferEntry(value);
  const std::string type = lowerCase(trimmed(element.getAttribute("type")));
  const auto number = parseNumber(value);
  const auto whole = wholeNumber(number);
  const auto truth = parseTruth(value);
  if (type == "string") return ParameterEntry(value);
  if ((type == "double" || type == "float") && number) return ParameterEntry(*number);
  if (type == "int" && whole) return ParameterEntry(*whole);
  if (type == "bool" && truth) return ParameterEntry(*truth);
  if (type == "bool" && (whole == 0 || whole == 1)) return ParameterEntry(whole == 1);
  if (type == "double" || type == "float" || type == "int" || type == "bool") {
    throw ParameterError(
        text("parameter \"", name, "\" has type \"", type, "\", which \"", value, "\" is not"));
  }
  try {
    ParameterEntry entry = Teuchos::ParameterEntryXMLConverterDB::convertXML(element);
    if (!numberIn(entry) || numberIn(entry) == number) return entry;
  } catch (const std::exception&) {
    // The message below says more than Teuchos's.
  }
  throw ParameterError(text("parameter \"", name, "\" cannot be read as type \"", type,
                            "\"; the usual types are int, double, string and bool"));
}

ParameterList readList(const XMLObject& element) {
  ParameterList list;
  for (int k = 0; k < element.numChildren(); ++k) {
    const XMLObject& child = element.getChild(k);
    const std::string& tag = child.getTag();
    if (tag == "Validators" || tag == "Dependencies") continue;  // as Teuchos writes them
    if ((tag != "Parameter" && tag != "ParameterList") || !child.hasAttribute("name")) {
      throw ParameterError(
          text("found <", tag, "> where a <Parameter> or <ParameterList> with a name belongs"));
    }
    const std::string name = trimmed(child.getAttribute("name"));
    if (list.isParameter(name)) throw ParameterError(text('"', name, "\" is given twice"));
    if (tag == "ParameterList") {
      list.set(name, readList(child));
    } else if (child.numChildren() > 0) {
      throw ParameterError(text("parameter \"", name, "\" holds other elements; end it with />"));
    } else {
      list.setEntry(name, readEntry(child, name));
    }
  }
  return list;
}

ParameterList parseXml(const std::string& source) {
  XMLObject root;
  try {
    root = Teuchos::StringInputSource(source).getObject();
  } catch (const std::exception& error) {
    throw ParameterError(essence(error.what()));
  }
  if (root.isEmpty() || root.getTag() != "ParameterList") {
    throw ParameterError("the outermost XML element must be <ParameterList>");
  }
  return readList(root);
}

/// Teuchos drops top-level values without a word, so the whole text moves under one more heading.
/// Line n stays line n + 1.
std::string underHeading(const std::vector<std::string>& lines) {
  std::string result = "File:\n";
  for (const std::string& line : lines) {
    const std::string content = trimmed(line);
    const bool marker = startsWith(line, "%") || content == "---" || content == "...";
    if (!marker && !content.empty() && content[0] != '#') {
      const std::size_t depth = line.find_first_not_of(" \t");
      result += "  " + line.substr(0, depth) + content;
    }
    result += '\n';
  }
  return result;
}

[[noreturn]] void refuseYaml(const std::string& message, const std::vector<std::string>& lines) {
  std::smatch match;
  if (!std::regex_search(message, match, std::regex("line ([0-9]{1,8})"))) {
    throw ParameterError("not valid YAML: " + essence(message));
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

ParameterList parseYaml(const std::string& source) {
  std::vector<std::string> lines;
  std::istringstream stream(source);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  ParameterList list;
  try {
    list = *Teuchos::getParametersFromYamlString(underHeading(lines));
  } catch (const std::exception& error) {
    refuseYaml(error.what(), lines);
  }
  // Trilinos's convention is one heading, of any name, over everything.
  if (list.numParams() != 1) return list;
  const std::string& heading = list.name(list.begin());
  return list.isSublist(heading) && !isDeclared(heading) ? list.sublist(heading) : list;
}

}  // namespace

ParameterList parseParameters(const std::string& bytes) {
  const std::string source = toAscii(bytes);
  if (trimmed(source).empty()) throw ParameterError("the file is empty");
  return trimmed(source)[0] == '<' ? parseXml(source) : parseYaml(source);
}

}  // namespace Argand::detail
