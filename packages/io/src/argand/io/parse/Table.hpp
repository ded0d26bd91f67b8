#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "argand/io/parse/Fields.hpp"
#include "argand/io/parse/LineReader.hpp"

namespace Argand::detail {

/// A file of bare numbers, with as many on every line as on the first. Blanks, commas or
/// semicolons part them, and a line of column names may come first.
class Table {
 public:
  /// Takes over a reader that stands on the first line that is not blank or a comment.
  explicit Table(LineReader reader);

  const LineReader& reader() const { return reader_; }
  std::size_t width() const { return width_; }
  std::int64_t rowsRead() const { return rows_; }

  /// Of the columns, in lower case; empty if the file has none.
  const std::vector<std::string>& names() const { return names_; }

  /// The fields of the next row; nothing at the end of the file.
  std::optional<Fields> nextRow() {
    while (rows_ == 0 || reader_.next()) {
      Fields fields(reader_, separator_);
      if (fields.empty()) continue;
      ++rows_;
      if (commasMayBeDecimal_) commasMayBeDecimal_ = couldHoldDecimalCommas();
      return fields;
    }
    return std::nullopt;
  }

  /// Refuses a row with more fields than the first.
  void endRow(Fields& fields) const {
    if (!fields.empty()) refuseLongRow(fields);
  }

  /// Call after the last row. Refuses the file if its last `values` columns could as well be half
  /// as many with decimal commas. Adds to `notes` if it may be truncated.
  void finish(std::size_t values, std::vector<std::string>& notes) const;

 private:
  void readNames();
  void measureRow();
  bool holdsNumber() const;
  bool couldHoldDecimalCommas() const;
  [[noreturn]] void refuseLongRow(Fields& fields) const;

  LineReader reader_;
  std::vector<std::string> names_;
  char separator_ = ' ';
  std::size_t width_ = 0;
  std::int64_t rows_ = 0;
  bool commasMayBeDecimal_ = false;
};

}  // namespace Argand::detail
