#include "argand/io/detail/Scatter.hpp"

#include <numeric>

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {

LocalEntries noEntries(MPI_Comm comm, const Header& header) {
  return {header, EvenShares(header.rows, sizeOf(comm)).rangeOf(rankOf(comm)), {}};
}

Delivery deliver(MPI_Comm comm, const std::vector<Entry>& batch, const Header& header) {
  const int ranks = sizeOf(comm);
  const EvenShares partition(header.rows, ranks);
  const auto forEachDestination = [&](const auto& visit) {
    for (const Entry& entry : batch) {
      const int owner = partition.ownerOf(entry.row);
      visit(owner, entry);
      if (header.symmetry == Symmetry::General) continue;
      if (const int other = partition.ownerOf(entry.column); other != owner) visit(other, entry);
    }
  };
  std::vector<int> counts(ranks);
  forEachDestination([&](int rank, const Entry&) { ++counts[rank]; });
  std::vector<int> cursors(ranks);
  std::exclusive_scan(counts.begin(), counts.end(), cursors.begin(), 0);
  std::vector<Entry> grouped(cursors.back() + counts.back());
  forEachDestination([&](int rank, const Entry& entry) { grouped[cursors[rank]++] = entry; });
  Delivery delivery{{}, exchangeCounts(comm, counts)};
  delivery.entries.resize(
      std::accumulate(delivery.counts.begin(), delivery.counts.end(), std::size_t{0}));
  exchangeBytes(comm, sizeof(Entry), grouped.data(), counts, delivery.entries.data(),
                delivery.counts);
  return delivery;
}

void scatter(MPI_Comm comm, const std::vector<Entry>& batch, LocalEntries& entries) {
  if (sizeOf(comm) == 1) {
    collectively(comm, [&] { entries.append(batch); });
    return;
  }
  const Delivery delivery = deliver(comm, batch, entries.header);
  collectively(comm, [&] { entries.append(delivery.entries); });
}

}  // namespace Argand::detail
