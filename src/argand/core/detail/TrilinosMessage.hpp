#pragma once

#include <exception>
#include <string>

#include "argand/core/detail/Spelling.hpp"

namespace Argand::detail {

/// The first paragraph of a Trilinos exception, without the source line and the failed condition.
inline std::string trilinosMessage(const std::exception& error) {
  std::string message = error.what();
  const std::size_t condition = message.find("Throw test that evaluated to true");
  if (condition != std::string::npos) message.erase(0, message.find("\n\n", condition) + 2);
  return message.substr(0, message.find("\n\n"));
}

inline std::string firstLineOf(const std::exception& error) {
  const std::string message = trimmed(trilinosMessage(error));
  return trimmed(message.substr(0, message.find('\n')));
}

}  // namespace Argand::detail
