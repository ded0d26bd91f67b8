#pragma once

#include <memory>

#include "argand/io/parse/LineReader.hpp"
#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

/// Whether the current line is the title of a Harwell-Boeing or Rutherford-Boeing file or, where
/// that is blank, its line of counts. If so, the reader is left on the counts.
bool moveToHarwellBoeingCounts(LineReader& reader);

/// Takes over a reader that stands on the counts.
std::unique_ptr<Parser> makeHarwellBoeingParser(LineReader reader);

}  // namespace Argand::detail
