#pragma once

#include <cstddef>
#include <vector>

#include "argand/io/detail/EvenShares.hpp"
#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

/// The entries that touch one rank's rows, in blocks so that growing never copies them.
struct LocalEntries {
  Header header;
  IndexRange rows;
  std::vector<std::vector<Entry>> blocks;

  void append(const std::vector<Entry>& batch);
};

/// One rank's rows in compressed form. Columns are global, ascending and distinct within a row.
struct FileRows {
  Header header;
  IndexRange rows;
  std::vector<std::size_t> starts;
  std::vector<FileIndex> columns;
  std::vector<double> real;
  std::vector<double> imaginary;  ///< empty for a real matrix

  Entry entry(FileIndex localRow, std::size_t k) const {
    return {rows.first + localRow, columns[k], real[k], header.isComplex ? imaginary[k] : 0};
  }
};

/// The entries as stored, the images of those off the diagonal under the symmetry, or the sum.
enum class Side { Stored, Mirrored, Both };

/// Sums duplicates in the order of the file, so the result does not depend on the number of ranks.
FileRows compress(const LocalEntries& entries, Side side);

/// Moves the columns in `owned` to the front of each row and numbers all as a Tpetra column map
/// does: `owned` from zero, then the others. Returns those others, ascending.
std::vector<FileIndex> localizeColumns(FileRows& matrix, IndexRange owned);

}  // namespace Argand::detail
