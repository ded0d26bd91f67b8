#include "argand/io/parse/Ranges.hpp"

#include <cmath>

#include "argand/core/detail/Text.hpp"

namespace Argand::detail {

FileIndex readSize(const LineReader& reader, Fields& fields, const char* what) {
  const std::int64_t size = fields.integer(what);
  if (size < 1 || size > largestFileSize) {
    reader.fail(text("the ", what, " is ", size, ", but must be from 1 to ", largestFileSize));
  }
  return static_cast<FileIndex>(size);
}

void refuseIndex(const LineReader& reader, const char* what, std::int64_t index, FileIndex size) {
  const char* const advice = index == 0 ? "the file looks zero-based, so add 1 to every index"
                             : size == largestFileSize ? "number the unknowns from 1"
                                                       : "check it against the sizes in the header";
  reader.fail(text("the ", what, ' ', index, " is outside 1 to ", size, "; ", advice));
}

void checkDiagonal(const LineReader& reader, const Entry& entry, Symmetry symmetry) {
  if (symmetry == Symmetry::Skew && (entry.real != 0 || entry.imaginary != 0)) {
    reader.fail("a skew-symmetric matrix has a zero diagonal; correct the entry or the header");
  }
  if (symmetry == Symmetry::Hermitian && !isRealToRounding(entry)) {
    reader.fail("a Hermitian matrix has a real diagonal; should the header declare it symmetric?");
  }
}

bool isRealToRounding(const Entry& entry) {
  return std::abs(entry.imaginary) <= 1e-14 * std::abs(entry.real);
}

}  // namespace Argand::detail
