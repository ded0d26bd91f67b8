#pragma once

#include <locale>
#include <sstream>
#include <string>

namespace Argand::detail {

/// Joins its arguments as a stream would, whatever the host's locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  (stream << ... << parts);
  return stream.str();
}

}  // namespace Argand::detail
