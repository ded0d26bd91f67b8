#pragma once
// Harwell-Boeing text, as Fortran would write it.

#include <iomanip>
#include <string>
#include <vector>

#include "Matrices.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Test {

struct FortranStyle {
  int perLine;
  int padding;  ///< with none, fields touch
  char exponentLetter;
};

/// With a sign, and digits that read back exactly.
inline std::string scientific(double value) {
  return detail::text(std::showpos, std::scientific, std::setprecision(16), value);
}

/// A third digit of the exponent takes the letter's place.
inline std::string fortranNumber(double value, char exponentLetter) {
  std::string number = scientific(value);
  const std::size_t letter = number.find('e');
  return number.replace(letter, 1, number.size() - letter > 4 ? 0 : 1, exponentLetter);
}

inline std::string fortranLines(const std::vector<std::string>& fields, int width, int perLine) {
  std::string lines;
  for (std::size_t k = 1; k <= fields.size(); ++k) {
    const bool endsLine = k % perLine == 0 || k == fields.size();
    lines += detail::text(std::setw(width), fields[k - 1], endsLine ? "\n" : "");
  }
  return lines;
}

/// A complex matrix of up to 9 rows, and any right-hand sides.
inline std::string harwellBoeing(const Dense& matrix, bool symmetric, const Dense& sides,
                                 const FortranStyle& style) {
  const auto add = [&](std::vector<std::string>& fields, Complex value) {
    fields.push_back(fortranNumber(value.real(), style.exponentLetter));
    fields.push_back(fortranNumber(value.imag(), style.exponentLetter));
  };
  std::vector<std::string> pointers{"1"}, indices, values, sideValues;
  for (std::size_t j = 0; j < matrix[0].size(); ++j) {
    for (std::size_t i = symmetric ? j : 0; i < matrix.size(); ++i) {
      if (matrix[i][j] == 0.0) continue;
      indices.push_back(std::to_string(i + 1));
      add(values, matrix[i][j]);
    }
    pointers.push_back(std::to_string(indices.size() + 1));
  }
  for (std::size_t j = 0; j < sides[0].size(); ++j) {
    for (const auto& row : sides) add(sideValues, row[j]);
  }
  const auto [perLine, padding, letter] = style;
  const std::string valueFormat = detail::text("(1P,", perLine, letter, 23 + padding, ".16)");
  return detail::text(
      "Title\n4 1 1 1 ", sideValues.size(), symmetric ? "\nCSA " : "\nCRA ", matrix.size(), ' ',
      matrix[0].size(), ' ', indices.size(), " 0\n(", perLine, 'I', 2 + padding, ") (", perLine,
      'I', 1 + padding, ") ", valueFormat, valueFormat, '\n',
      sideValues.empty() ? "" : detail::text("F ", sides[0].size(), " 0\n"),
      fortranLines(pointers, 2 + padding, perLine), fortranLines(indices, 1 + padding, perLine),
      fortranLines(values, 23 + padding, perLine), fortranLines(sideValues, 23 + padding, perLine));
}

}  // namespace Argand::Test
