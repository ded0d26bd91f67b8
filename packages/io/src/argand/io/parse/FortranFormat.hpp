#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace Argand::detail {

/// A format that repeats one field along a line: (16I5), (1P,4D20.12) or (4(1X,E19.12)).
struct FortranFormat {
  std::string spelling;
  std::size_t perLine = 1;
  std::size_t width = 1;         ///< with the blanks that go before each field
  std::size_t margin = 0;        ///< blanks before the first field only
  bool impliesDecimals = false;  ///< in a number without a point
  bool scales = false;           ///< a number without an exponent
};

/// Nothing if `spelling` is not a format of that kind.
std::optional<FortranFormat> parseFortranFormat(std::string_view spelling);

/// Takes the next format, from its opening parenthesis to the matching one, off the front of
/// `line`. Empty if there is none.
std::string_view takeFortranFormat(std::string_view& line);

}  // namespace Argand::detail
