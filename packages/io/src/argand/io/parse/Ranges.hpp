#pragma once
// What sizes, indices and diagonal entries may be, in any format. A fault fails the reader.

#include <cstdint>

#include "argand/io/parse/Fields.hpp"
#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

FileIndex readSize(const LineReader& reader, Fields& fields, const char* what);

[[noreturn]] void refuseIndex(const LineReader& reader, const char* what, std::int64_t index,
                              FileIndex size);

/// A one-based `index` as a zero-based one.
inline FileIndex checkedIndex(const LineReader& reader, const char* what, std::int64_t index,
                              FileIndex size = largestFileSize) {
  if (index < 1 || index > size) refuseIndex(reader, what, index, size);
  return static_cast<FileIndex>(index - 1);
}

void checkDiagonal(const LineReader& reader, const Entry& entry, Symmetry symmetry);

/// Whether an entry could stand on the diagonal of a Hermitian matrix.
bool isRealToRounding(const Entry& entry);

}  // namespace Argand::detail
