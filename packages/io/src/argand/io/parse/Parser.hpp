#pragma once
// What every file format is reduced to: a header and a stream of entries.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "argand/io/parse/ByteRange.hpp"

namespace Argand::detail {

/// A zero-based row or column of a file.
using FileIndex = std::int32_t;
constexpr FileIndex largestFileSize = std::numeric_limits<FileIndex>::max() - 1;

enum class Symmetry { General, Symmetric, Hermitian, Skew };

struct Header {
  FileIndex rows = 0;
  FileIndex columns = 0;
  std::int64_t entries = 0;  ///< as declared, so nothing is allocated by it
  bool isComplex = false;
  Symmetry symmetry = Symmetry::General;
  bool isInferred = false;  ///< from the entries, so it holds only once all have been read
  bool hasRightHandSides = false;
};

/// A node and one of its degrees of freedom, in the order in which they are to be numbered.
using Label = std::int64_t;

/// What the caller will allocate: something for every row and column, or for every position. A
/// bare table of numbers is triplets to the one and columns to the other.
enum class Layout { Sparse, Dense };

struct Entry {
  FileIndex row;
  FileIndex column;
  double real;
  double imaginary;
};

/// The entry that `entry` implies across the diagonal.
inline Entry mirrored(const Entry& entry, Symmetry symmetry) {
  const bool skew = symmetry == Symmetry::Skew;
  return {entry.column, entry.row, skew ? -entry.real : entry.real,
          skew || symmetry == Symmetry::Hermitian ? -entry.imaginary : entry.imaginary};
}

/// One file being read. Faults throw InputError with the file and the line.
class Parser {
 public:
  virtual ~Parser() = default;

  const Header& header() const { return header_; }

  /// "path:line" of the sizes, for messages about them.
  const std::string& headerPlace() const { return headerPlace_; }

  /// Appends up to `limit` entries as they are stored: finite and in range, but in any order, in
  /// either triangle and perhaps repeated. Returns false once the file has been read to its end.
  virtual bool read(std::vector<Entry>& entries, std::size_t limit) = 0;

  /// Whether any run of whole lines can be read alone, and gives one entry for each that it holds.
  virtual bool canSplit() const { return false; }

  /// Makes read() give only the entries in `range`, however few. Call it before read(), and only if
  /// canSplit(). A range from byte 0 must hold the header. Messages no longer name the right line.
  virtual void keepTo(const ByteRange& /*range*/) {}

  // The rest is for after the last entry.

  /// Makes header() and read() those of the right-hand sides, if the header has any.
  virtual void turnToRightHandSides() {}

  /// What each index stands for, if the file names its unknowns and leaves them to be numbered.
  virtual std::vector<Label> labels() const { return {}; }

  /// What had to be assumed, in sentences for the user.
  const std::vector<std::string>& notes() const { return notes_; }

 protected:
  Header header_;
  std::string headerPlace_;
  std::vector<std::string> notes_;
};

/// Recognizes the format of a file by its content, and reads its header.
std::unique_ptr<Parser> openParser(const std::string& path, Layout layout);

}  // namespace Argand::detail
