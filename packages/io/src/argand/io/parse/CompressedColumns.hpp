#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "argand/io/parse/FortranArray.hpp"
#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

/// The positions of a matrix's entries, from Fortran arrays of column pointers and row indices.
///
/// The values come only after the last index. So that one rank need not keep the pattern of the
/// whole matrix, a second reader goes over the indices again. Only those of a pipe are kept.
class CompressedColumns {
 public:
  /// Reads and checks both arrays, from the start of the reader's next line.
  CompressedColumns(LineReader& reader, const Header& header, const FortranFormat& pointerFormat,
                    const FortranFormat& indexFormat);
  CompressedColumns(const CompressedColumns&) = delete;
  CompressedColumns& operator=(const CompressedColumns&) = delete;

  /// The next entry, with the value 1.
  Entry next();

 private:
  void readPointers(LineReader& reader, const Header& header, const FortranFormat& format);
  FileIndex readRow(FortranArray& indices) const;

  FileIndex rows_;
  std::vector<std::int64_t> starts_;
  std::vector<FileIndex> keptRows_;
  std::optional<LineReader> secondReader_;
  std::optional<FortranArray> rereadRows_;
  std::int64_t taken_ = 0;
  FileIndex column_ = 0;
};

}  // namespace Argand::detail
