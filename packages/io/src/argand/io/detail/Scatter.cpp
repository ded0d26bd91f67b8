#include "argand/io/detail/Scatter.hpp"

#include <numeric>

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {

LocalEntries noEntries(MPI_Comm comm, const Header& header) {
  return {header, EvenShares(header.rows, sizeOf(comm)).rangeOf(rankOf(comm)), {}};
}

void scatter(MPI_Comm comm, const std::vector<Entry>& batch, LocalEntries& entries) {
  const int ranks = sizeOf(comm);
  if (ranks == 1) {
    collectively(comm, [&] { entries.append(batch); });
    return;
  }
  const EvenShares partition(entries.header.rows, ranks);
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

}  // namespace Argand::detail
