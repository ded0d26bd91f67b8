#include "argand/core/detail/ParameterSyntax.hpp"

#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"

namespace Argand::detail {
namespace {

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

}  // namespace

ParameterList parseParameters(const std::string& bytes) {
  const std::string source = toAscii(bytes);
  if (trimmed(source).empty()) throw ParameterError("the file is empty");
  return trimmed(source)[0] == '<' ? parseXml(source) : parseYaml(source);
}

}  // namespace Argand::detail
