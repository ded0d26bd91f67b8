#include "argand/io/parse/CompressedColumns.hpp"

#include <filesystem>
#include <system_error>

#include "argand/core/detail/Text.hpp"
#include "argand/io/parse/Ranges.hpp"

namespace Argand::detail {

CompressedColumns::CompressedColumns(LineReader& reader, const Header& header,
                                     const FortranFormat& pointerFormat,
                                     const FortranFormat& indexFormat)
    : rows_(header.rows) {
  readPointers(reader, header, pointerFormat);
  if (std::error_code unknown; std::filesystem::is_regular_file(reader.path(), unknown)) {
    LineReader& second = secondReader_.emplace(reader.path());
    while (second.number() < reader.number() && second.next()) continue;
    rereadRows_.emplace(second, indexFormat, header.entries, "row index");
  }
  FortranArray indices(reader, indexFormat, header.entries, "row index");
  for (std::int64_t k = 0; k < header.entries; ++k) {
    const FileIndex row = readRow(indices);
    if (!rereadRows_) keptRows_.push_back(row);
  }
}

Entry CompressedColumns::next() {
  while (starts_[column_ + 1] == taken_) ++column_;
  const FileIndex row = rereadRows_ ? readRow(*rereadRows_) : keptRows_[taken_];
  ++taken_;
  return {row, column_, 1, 0};
}

void CompressedColumns::readPointers(LineReader& reader, const Header& header,
                                     const FortranFormat& format) {
  FortranArray pointers(reader, format, header.columns + std::int64_t{1}, "column pointer");
  for (std::int64_t j = 0; j <= header.columns; ++j) {
    const std::int64_t pointer = pointers.integer();
    const std::int64_t end = header.entries + 1;
    const std::int64_t lowest = j == header.columns ? end : j == 0 ? 1 : starts_.back() + 1;
    const std::int64_t highest = j == 0 ? 1 : end;
    if (pointer < lowest || pointer > highest) {
      reader.fail(text("column pointer ", j + 1, " is ", pointer, ", but ",
                       j == 0 && pointer == 0
                           ? "must be 1; the file looks zero-based, so add 1 to every index"
                           : text("the pointers must rise from 1 to ", end,
                                  ", one more than the header's number of entries")));
    }
    starts_.push_back(pointer - 1);
  }
}

FileIndex CompressedColumns::readRow(FortranArray& indices) const {
  const std::int64_t index = indices.integer();
  return checkedIndex(indices.reader(), "row index", index, rows_);
}

}  // namespace Argand::detail
