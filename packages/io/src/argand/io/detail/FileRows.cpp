#include "argand/io/detail/FileRows.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "argand/core/detail/Memory.hpp"

namespace Argand::detail {
namespace {

template <class Visit>
void forEachEntry(const LocalEntries& entries, Side side, const Visit& visit) {
  const Symmetry symmetry = entries.header.symmetry;
  const bool wantsStored = side != Side::Mirrored;
  const bool wantsMirrored = side != Side::Stored && symmetry != Symmetry::General;
  for (const std::vector<Entry>& block : entries.blocks) {
    for (const Entry& entry : block) {
      if (wantsStored && entries.rows.contains(entry.row)) visit(entry);
      if (wantsMirrored && entry.row != entry.column && entries.rows.contains(entry.column)) {
        visit(mirrored(entry, symmetry));
      }
    }
  }
}

template <class Item>
void allocate(std::vector<Item>& items, std::size_t size) {
  items.reserve(size);
  preferHugePages(items.data(), size * sizeof(Item));
  items.resize(size);
}

void store(FileRows& matrix, std::size_t k, const Entry& entry) {
  matrix.columns[k] = entry.column;
  matrix.real[k] = entry.real;
  if (matrix.header.isComplex) matrix.imaginary[k] = entry.imaginary;
}

void sortAndSum(FileRows& matrix) {
  std::vector<Entry> row;
  std::size_t kept = 0;
  for (FileIndex i = 0; i < matrix.rows.size(); ++i) {
    const std::size_t start = matrix.starts[i];
    const std::size_t end = matrix.starts[i + 1];
    const FileIndex* const columns = matrix.columns.data();
    const bool ascends =
        std::adjacent_find(columns + start, columns + end, std::greater_equal<>()) == columns + end;
    matrix.starts[i] = kept;
    if (ascends && kept == start) {
      kept = end;
      continue;
    }
    row.clear();
    for (std::size_t k = start; k < end; ++k) row.push_back(matrix.entry(i, k));
    std::stable_sort(row.begin(), row.end(),
                     [](const Entry& a, const Entry& b) { return a.column < b.column; });
    for (auto next = row.begin(); next != row.end();) {
      Entry sum = *next;
      while (++next != row.end() && next->column == sum.column) {
        sum.real += next->real;
        sum.imaginary += next->imaginary;
      }
      store(matrix, kept++, sum);
    }
  }
  matrix.starts.back() = kept;
  matrix.columns.resize(kept);
  matrix.real.resize(kept);
  if (matrix.header.isComplex) matrix.imaginary.resize(kept);
}

}  // namespace

void LocalEntries::append(const std::vector<Entry>& batch) {
  // Large enough for huge pages, and for the allocator to hand it back to the system when freed.
  constexpr std::size_t blockSize = std::size_t{1} << 21;
  if (blocks.empty() || blocks.back().size() + batch.size() > blocks.back().capacity()) {
    std::vector<Entry>& block = blocks.emplace_back();
    block.reserve(std::max(blockSize, batch.size()));
    preferHugePages(block.data(), block.capacity() * sizeof(Entry));
  }
  blocks.back().insert(blocks.back().end(), batch.begin(), batch.end());
}

FileRows compress(const LocalEntries& entries, Side side) {
  FileRows matrix{entries.header, entries.rows, {}, {}, {}, {}};
  const FileIndex first = entries.rows.first;
  // Counted two places up, starts[i + 1] is row i's cursor, and ends as the start of row i + 1.
  std::vector<std::size_t>& starts = matrix.starts;
  allocate(starts, static_cast<std::size_t>(entries.rows.size()) + 2);
  forEachEntry(entries, side, [&](const Entry& entry) { ++starts[entry.row - first + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  allocate(matrix.columns, starts.back());
  allocate(matrix.real, starts.back());
  if (entries.header.isComplex) allocate(matrix.imaginary, starts.back());
  starts.pop_back();
  forEachEntry(entries, side,
               [&](const Entry& entry) { store(matrix, starts[entry.row - first + 1]++, entry); });
  sortAndSum(matrix);
  return matrix;
}

std::vector<FileIndex> localizeColumns(FileRows& matrix, IndexRange owned) {
  std::vector<FileIndex> others;
  for (const FileIndex column : matrix.columns) {
    if (!owned.contains(column)) others.push_back(column);
  }
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());

  for (FileIndex i = 0; i < matrix.rows.size(); ++i) {
    const std::size_t start = matrix.starts[i];
    std::size_t ownedStart = start;
    std::size_t ownedEnd = start;
    for (std::size_t k = start; k < matrix.starts[i + 1]; ++k) {
      FileIndex& column = matrix.columns[k];
      if (column < owned.first) ++ownedStart;
      if (column < owned.end) ++ownedEnd;
      if (owned.contains(column)) {
        column -= owned.first;
      } else {
        const auto other = std::lower_bound(others.begin(), others.end(), column);
        column = owned.size() + static_cast<FileIndex>(other - others.begin());
      }
    }
    const auto moveOwnedFirst = [&](auto* items) {
      std::rotate(items + start, items + ownedStart, items + ownedEnd);
    };
    moveOwnedFirst(matrix.columns.data());
    moveOwnedFirst(matrix.real.data());
    if (matrix.header.isComplex) moveOwnedFirst(matrix.imaginary.data());
  }
  return others;
}

}  // namespace Argand::detail
