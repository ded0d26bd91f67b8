#include <Teuchos_ParameterEntryXMLConverterDB.hpp>
#include <Teuchos_StringInputSource.hpp>
#include <Teuchos_XMLObject.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/ParameterSyntax.hpp"
#include "argand/core/detail/ParameterValue.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/TrilinosMessage.hpp"

namespace Argand::detail {
namespace {

using Teuchos::ParameterEntry;
using Teuchos::XMLObject;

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

}  // namespace

ParameterList parseXml(const std::string& source) {
  XMLObject root;
  try {
    root = Teuchos::StringInputSource(source).getObject();
  } catch (const std::exception& error) {
    throw ParameterError(firstLineOf(error));
  }
  if (root.isEmpty() || root.getTag() != "ParameterList") {
    throw ParameterError("the outermost XML element must be <ParameterList>");
  }
  return readList(root);
}

}  // namespace Argand::detail
