#pragma once

#include <exception>
#include <string>

namespace Argand::detail {

/// The first paragraph of a Trilinos exception, without the source line and the failed condition.
inline std::string trilinosMessage(const std::exception& error) {
  std::string message = error.what();
  const std::size_t condition = message.find("Throw test that evaluated to true");
  if (condition != std::string::npos) message.erase(0, message.find("\n\n", condition) + 2);
  return message.substr(0, message.find("\n\n"));
}

}  // namespace Argand::detail
