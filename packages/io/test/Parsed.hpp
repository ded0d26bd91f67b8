#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "argand/io/parse/Parser.hpp"

namespace Argand::Test {

/// Row and column from one, real and imaginary part.
using Parsed = std::vector<std::tuple<int, int, double, double>>;

inline Parsed parse(const std::string& path) {
  const auto parser = detail::openParser(path);
  std::vector<detail::Entry> entries;
  while (parser->read(entries, 3)) continue;
  Parsed parsed;
  for (const auto& [row, column, real, imaginary] : entries) {
    parsed.emplace_back(row + 1, column + 1, real, imaginary);
  }
  return parsed;
}

}  // namespace Argand::Test
