#pragma once

#include <string>

#include <gmock/gmock.h>

#include "argand/core/Error.hpp"

namespace Argand::test {

/// Matches a callable that throws `Kind` with `words` in its message.
template <class Kind = InputError>
auto refuses(const std::string& words) {
  return testing::ThrowsMessage<Kind>(testing::HasSubstr(words));
}

/// Matches a report's notes if one of them holds `words`.
inline auto says(const std::string& words) { return testing::Contains(testing::HasSubstr(words)); }

}  // namespace Argand::test
