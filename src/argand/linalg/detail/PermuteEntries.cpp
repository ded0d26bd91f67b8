#include "argand/linalg/detail/PermuteEntries.hpp"

#include "argand/linalg/kernels/Sorting.hpp"

namespace Argand::detail {
namespace {

/// A list of columns up to this length is sorted by counting the lower columns of each. That takes
/// the square of the length, but has no branches. A 27-node hexahedron's vertex has 375.
constexpr int longestCountedRow = 400;
/// Beyond this share of added zeros, whole blocks no longer repay themselves.
constexpr double mostAddedZeros = 0.1;

struct TermCopy {
  const double* from;
  double* to;
};

/// Groups of `size` consecutive rows that are to share their columns.
struct RowGroups {
  /// The old columns of all rows of a group, ascending. Returns their number, or -1 if there are
  /// too many; the group's rows then keep their own.
  KOKKOS_INLINE_FUNCTION int unite(Offset group, Index* all) const {
    int count = 0;
    for (Offset row = group * size; row < (group + 1) * size; ++row) {
      const Index* own = oldColumns.data() + oldStarts(oldOf(row));
      const Offset length = oldLength(row);
      if (length > longestCountedRow) return -1;
      Index differences = length == count ? 0 : 1;
      for (int k = 0; k < count && length == count; ++k) differences |= own[k] ^ all[k];
      if (differences != 0) count = merge(own, static_cast<int>(length), all, count);
      if (count < 0) return -1;
    }
    return count;
  }

  KOKKOS_INLINE_FUNCTION static int merge(const Index* own, int length, Index* all, int count) {
    Index merged[2 * longestCountedRow];
    int total = 0;
    int j = 0;
    int k = 0;
    while (j < count && k < length) {
      const Index lower = merged[total++] = all[j] < own[k] ? all[j] : own[k];
      j += all[j] == lower ? 1 : 0;
      k += own[k] == lower ? 1 : 0;
    }
    while (j < count) merged[total++] = all[j++];
    while (k < length) merged[total++] = own[k++];
    if (total > longestCountedRow) return -1;
    for (j = 0; j < total; ++j) all[j] = merged[j];
    return total;
  }

  KOKKOS_INLINE_FUNCTION Offset oldLength(Offset row) const {
    return oldStarts(oldOf(row) + 1) - oldStarts(oldOf(row));
  }

  int size;
  Array<const Index> oldOf;
  Array<const Offset> oldStarts;
  Array<const Index> oldColumns;
};

/// Returns the number of entries.
Offset countGroupEntries(const RowGroups& groups, const Array<Offset>& starts) {
  forEach(
      "Argand::permuteLengths", (starts.size() - 1) / groups.size, KOKKOS_LAMBDA(Offset group) {
        Index all[longestCountedRow];
        const int count = groups.size > 1 ? groups.unite(group, all) : -1;
        for (Offset row = group * groups.size; row < (group + 1) * groups.size; ++row)
          starts(row) = count < 0 ? groups.oldLength(row) : count;
      });
  return countsToStarts(starts);
}

/// Moves the entries of a group's rows to their new columns, in ascending order.
struct PermuteGroup {
  KOKKOS_INLINE_FUNCTION void operator()(Offset group) const {
    Index all[longestCountedRow];
    int places[longestCountedRow];
    Index sorted[longestCountedRow];
    const int count = groups.unite(group, all);
    if (count >= 0) findPlaces(all, count, places);
    for (int k = 0; k < count; ++k) sorted[places[k]] = newOf(all[k]);
    for (Offset row = group * groups.size; row < (group + 1) * groups.size; ++row) {
      if (count < 0) {
        moveLongRow(row);
        continue;
      }
      for (int k = 0; k < count; ++k) columns(starts(row) + k) = sorted[k];
      groups.oldLength(row) == count ? moveValues(row, places) : moveAndFill(row, all, places);
    }
  }

  /// The columns of a node stay together, so only the first of each run is compared.
  KOKKOS_INLINE_FUNCTION void findPlaces(const Index* all, int count, int* places) const {
    Index heads[longestCountedRow];
    int lengths[longestCountedRow];
    int runs = 0;
    for (int k = 0; k < count; ++k) {
      const Index column = newOf(all[k]);
      if (groups.size > 1 && runs > 0 && column == heads[runs - 1] + lengths[runs - 1]) {
        ++lengths[runs - 1];
        continue;
      }
      heads[runs] = column;
      lengths[runs++] = 1;
    }
    for (int run = 0; run < runs; ++run) {
      int lower = 0;
      for (int j = 0; j < runs; ++j) lower += lengths[j] & -static_cast<int>(heads[j] < heads[run]);
      for (int k = 0; k < lengths[run]; ++k) *places++ = lower + k;
    }
  }

  KOKKOS_INLINE_FUNCTION void moveValues(Offset row, const int* places) const {
    const Offset from = groups.oldStarts(groups.oldOf(row));
    const Offset length = groups.oldLength(row);
    for (std::size_t term = 0; term < terms.size(); ++term) {
      const double* values = terms(term).from + from;
      double* to = terms(term).to + starts(row);
      for (Offset k = 0; k < length; ++k) to[places[k]] = values[k];
    }
  }

  KOKKOS_INLINE_FUNCTION void moveAndFill(Offset row, const Index* all, const int* places) const {
    const Index* own = groups.oldColumns.data() + groups.oldStarts(groups.oldOf(row));
    int ownPlaces[longestCountedRow];
    for (Offset k = 0, j = 0; k < groups.oldLength(row); ++k) {
      while (all[j] != own[k]) ++j;
      ownPlaces[k] = places[j];
    }
    for (std::size_t term = 0; term < terms.size(); ++term) {
      for (Offset at = starts(row); at < starts(row + 1); ++at) terms(term).to[at] = 0;
    }
    moveValues(row, ownPlaces);
  }

  KOKKOS_INLINE_FUNCTION void moveLongRow(Offset row) const {
    const Offset from = groups.oldStarts(groups.oldOf(row));
    const Offset to = starts(row);
    const Offset length = groups.oldLength(row);
    for (Offset k = 0; k < length; ++k) columns(to + k) = newOf(groups.oldColumns(from + k));
    sortRow(columns.data() + to, length);
    for (Offset at = from; at < from + length; ++at) {
      const Offset place =
          findSorted(columns.data(), to, to + length, newOf(groups.oldColumns(at)));
      for (std::size_t term = 0; term < terms.size(); ++term)
        terms(term).to[place] = terms(term).from[at];
    }
  }

  RowGroups groups;
  Array<const Index> newOf;
  Array<const Offset> starts;
  Array<Index> columns;
  Array<const TermCopy> terms;
};

}  // namespace

void permuteEntries(const Array<const Index>& oldOf, int nodeSize, MatrixFamily& family) {
  const MatrixFamily old = family;
  const auto newOf = allocate<Index>("Argand::new columns", oldOf.size());
  forEach(
      "Argand::invertOrder", oldOf.size(),
      KOKKOS_LAMBDA(Offset column) { newOf(oldOf(column)) = static_cast<Index>(column); });
  const auto starts = allocate<Offset>("Argand::row starts", old.rows() + 1);
  RowGroups groups{nodeSize, oldOf, old.starts, old.columns};
  Offset total = countGroupEntries(groups, starts);
  if (static_cast<double>(total) > (1 + mostAddedZeros) * static_cast<double>(old.columns.size())) {
    groups.size = 1;
    total = countGroupEntries(groups, starts);
  }
  const auto columns = allocate<Index>("Argand::columns", total);
  std::vector<TermCopy> copies;
  for (MatrixFamily::Term& term : family.terms) {
    if (term.entries.size() == 0) continue;
    const auto entries = allocate<double>("Argand::entries", total);
    copies.push_back({term.entries.data(), entries.data()});
    term.entries = entries;
  }
  forEach("Argand::permuteRows", old.rows() / groups.size,
          PermuteGroup{groups, newOf, starts, columns, toDevice("Argand::term copies", copies)});
  family.starts = starts;
  family.columns = columns;
}

}  // namespace Argand::detail
