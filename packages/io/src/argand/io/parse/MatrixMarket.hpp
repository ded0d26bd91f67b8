#pragma once

#include <memory>

#include "argand/io/parse/LineReader.hpp"
#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

/// Whether the current line opens a Matrix Market file.
bool isMatrixMarketBanner(const LineReader& reader);

/// Takes over a reader that stands on the banner.
std::unique_ptr<Parser> makeMatrixMarketParser(LineReader reader);

}  // namespace Argand::detail
