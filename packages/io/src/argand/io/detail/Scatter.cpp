#include "argand/io/detail/Scatter.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/detail/Triangles.hpp"

namespace Argand::detail {
namespace {

/// Refuses sizes that would take much memory with next to nothing in the file to show for it. A
/// false number of entries does not get past this: sizes are used only once all have been read.
void checkSizes(const Parser& parser, Layout layout, int ranks) {
  constexpr double emptyPlacesPerRank = 5e7;
  constexpr double placesPerEntry = 16;
  const Header& header = parser.header();
  const double places = layout == Layout::Dense ? 1.0 * header.rows * header.columns
                                                : std::max(header.rows, header.columns);
  if (places > emptyPlacesPerRank * ranks + placesPerEntry * static_cast<double>(header.entries)) {
    throw InputError(text(
        parser.headerPlace(), ": the size ", header.rows, " x ", header.columns,
        " is too large for ", layout == Layout::Dense ? "dense columns" : "a matrix", " with only ",
        header.entries, " entries; correct the header or, if it is right, use more ranks"));
  }
}

LocalEntries readEntries(MPI_Comm comm, const std::string& path, Layout layout) {
  std::unique_ptr<Parser> parser;
  Header header;
  collectively(comm, [&] {
    if (rankOf(comm) != 0) return;
    parser = openParser(path);
    checkSizes(*parser, layout, sizeOf(comm));
    header = parser->header();
  });
  MPI_Bcast(&header, sizeof(header), MPI_BYTE, 0, comm);

  LocalEntries entries = noEntries(comm, header);
  bool more = false;
  std::vector<Entry> batch;
  do {
    collectively(comm, [&] {
      if (!parser) return;
      batch.clear();
      more = parser->read(batch, batchSize);
    });
    scatter(comm, batch, entries);
  } while (anyRank(comm, more));
  return entries;
}

/// Under a symmetry a file gives each pair once, on either side, or it gives all pairs twice.
Side sideToUse(MPI_Comm comm, const std::string& path, const LocalEntries& entries) {
  if (entries.header.symmetry == Symmetry::General) return Side::Stored;
  const TriangleUse use = findTriangleUse(entries);
  if (!anyRank(comm, use.lower) || !anyRank(comm, use.upper)) return Side::Both;
  TriangleComparison comparison;
  collectively(comm, [&] { comparison = compareTriangles(entries); });
  if (!anyRank(comm, comparison.overlaps)) return Side::Both;
  collectively(comm, [&] {
    if (!comparison.mismatch) return;
    throw InputError(text(path,
                          ": stores both triangles, and they break the symmetry that its "
                          "header declares: ",
                          *comparison.mismatch,
                          "; keep one triangle, or declare the matrix 'general'"));
  });
  return Side::Stored;
}

void checkSums(const std::string& path, const LocalRows& matrix) {
  for (FileIndex i = 0; i < matrix.rows.size(); ++i) {
    for (std::size_t k = matrix.starts[i]; k < matrix.starts[i + 1]; ++k) {
      const Entry entry = matrix.entry(i, k);
      if (std::isfinite(entry.real) && std::isfinite(entry.imaginary)) continue;
      throw InputError(text(path, ": the duplicates of entry (", entry.row + 1, ", ",
                            entry.column + 1, ") sum to infinity; rescale the model"));
    }
  }
}

}  // namespace

LocalEntries noEntries(MPI_Comm comm, const Header& header) {
  return {header, Partition(header.rows, sizeOf(comm)).rangeOf(rankOf(comm)), {}};
}

void scatter(MPI_Comm comm, const std::vector<Entry>& batch, LocalEntries& entries) {
  const int ranks = sizeOf(comm);
  if (ranks == 1) {
    collectively(comm, [&] { entries.append(batch); });
    return;
  }
  const Partition partition(entries.header.rows, ranks);
  const auto forEachDestination = [&](const auto& visit) {
    for (const Entry& entry : batch) {
      const int owner = partition.ownerOf(entry.row);
      visit(owner, entry);
      if (entries.header.symmetry == Symmetry::General) continue;
      if (const int other = partition.ownerOf(entry.column); other != owner) visit(other, entry);
    }
  };
  std::vector<int> counts(ranks);
  forEachDestination([&](int rank, const Entry&) { ++counts[rank]; });
  std::vector<int> cursors(ranks);
  std::exclusive_scan(counts.begin(), counts.end(), cursors.begin(), 0);
  std::vector<Entry> grouped(cursors.back() + counts.back());
  forEachDestination([&](int rank, const Entry& entry) { grouped[cursors[rank]++] = entry; });
  const std::vector<Entry> received = exchange(comm, grouped, counts);
  collectively(comm, [&] { entries.append(received); });
}

LocalRows readLocalRows(MPI_Comm comm, const std::string& path, Layout layout) {
  const LocalEntries entries = readEntries(comm, path, layout);
  const Side side = sideToUse(comm, path, entries);
  LocalRows matrix;
  collectively(comm, [&] {
    matrix = compress(entries, side);
    checkSums(path, matrix);
  });
  return matrix;
}

}  // namespace Argand::detail
