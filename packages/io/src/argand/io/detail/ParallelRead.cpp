#include "argand/io/detail/ParallelRead.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <tuple>
#include <utility>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/io/detail/Fingerprint.hpp"
#include "argand/io/detail/Scatter.hpp"

namespace Argand::detail {
namespace {

/// The byte after the next line ending. A cut inside CR LF only adds a blank line.
std::int64_t nextLineStart(const std::string& path, std::int64_t offset) {
  std::ifstream file(path, std::ios::binary);
  file.seekg(offset);
  for (char byte = 0; byte != '\n' && byte != '\r' && file.get(byte);) ++offset;
  return offset;
}

bool describeOneMatrix(const Header& a, const Header& b) {
  return std::tie(a.rows, a.columns, a.entries, a.isComplex, a.symmetry) ==
         std::tie(b.rows, b.columns, b.entries, b.isComplex, b.symmetry);
}

/// One of `parts` nearly equal runs of whole lines. Null if the file is not the one of `header`.
std::unique_ptr<Parser> openPart(const std::string& path, const Header& header, std::int64_t size,
                                 int part, int parts) {
  auto parser = openParser(path, Layout::Sparse);
  if (!parser->canSplit() || !describeOneMatrix(parser->header(), header)) return nullptr;
  const auto startOf = [&](int k) {
    return k == 0 ? 0 : k == parts ? size : nextLineStart(path, size / parts * k);
  };
  parser->keepTo({startOf(part), startOf(part + 1)});
  return parser;
}

/// Runs `work`, and tells whether it found no fault in the file on this rank. Collective.
bool findsNoFault(MPI_Comm comm, const std::function<void()>& work) {
  bool isSound = true;
  collectively(comm, [&] {
    try {
      work();
    } catch (const InputError&) {
      isSound = false;
    }
  });
  return isSound;
}

/// Entries that one rank sent in one round.
struct Parcel {
  int source;
  std::vector<Entry> entries;
};

void keepAsParcels(const Delivery& delivery, std::vector<Parcel>& parcels) {
  auto next = delivery.entries.begin();
  for (int source = 0; source < static_cast<int>(delivery.counts.size()); ++source) {
    const int count = delivery.counts[source];
    if (count > 0) parcels.push_back({source, {next, next + count}});
    next += count;
  }
}

/// Parses and delivers a batch a round. `part` is null on a rank that only receives. Returns
/// nothing at a fault, or unless the parts hold as many entries as the header declares.
std::optional<std::vector<Parcel>> exchangeParts(MPI_Comm comm, Parser* part,
                                                 const Header& header) {
  std::vector<Parcel> parcels;
  std::vector<Entry> batch;
  bool hasMore = part != nullptr;
  std::int64_t total = 0;
  while (true) {
    batch.clear();
    const bool isSound = findsNoFault(comm, [&] {
      if (hasMore) hasMore = part->read(batch, batchSize);
    });
    std::array<double, 3> sums{isSound ? 0.0 : 1.0, hasMore ? 1.0 : 0.0,
                               static_cast<double>(batch.size())};
    sumAll(comm, sums.data(), sums.size());
    const auto [faults, unfinished, parsed] = sums;
    total += static_cast<std::int64_t>(parsed);
    if (faults > 0 || total > header.entries) return std::nullopt;
    const Delivery delivery = deliver(comm, batch, header);
    collectively(comm, [&] { keepAsParcels(delivery, parcels); });
    if (unfinished == 0) break;
  }
  if (total < header.entries) return std::nullopt;
  return parcels;
}

/// Duplicates are summed in the order of the entries, so that order decides the last bits.
void appendInFileOrder(std::vector<Parcel> parcels, LocalEntries& entries) {
  std::stable_sort(parcels.begin(), parcels.end(),
                   [](const Parcel& a, const Parcel& b) { return a.source < b.source; });
  entries.blocks.reserve(parcels.size());
  for (Parcel& parcel : parcels) entries.blocks.push_back(std::move(parcel.entries));
}

}  // namespace

std::optional<LocalEntries> readInParallel(MPI_Comm comm, const std::string& path,
                                           const Parser* opened, const Header& header,
                                           std::int64_t partBytes) {
  if (sizeOf(comm) == 1) return std::nullopt;
  std::int64_t size = opened != nullptr && opened->canSplit() ? regularFileSize(path) : 0;
  MPI_Bcast(&size, 1, MPI_INT64_T, 0, comm);
  const auto parts = static_cast<int>(std::min<std::int64_t>(sizeOf(comm), size / partBytes));
  if (parts < 2) return std::nullopt;

  const int rank = rankOf(comm);
  const bool reads = rank < parts;
  const std::string expected = broadcast(comm, rank == 0 ? fingerprintOf(path) : "", 0);
  const auto allSeeOneFile = [&] {
    return !anyRank(comm, reads && (expected.empty() || fingerprintOf(path) != expected));
  };
  if (!allSeeOneFile()) return std::nullopt;

  std::unique_ptr<Parser> part;
  findsNoFault(comm, [&] {
    if (reads) part = openPart(path, header, size, rank, parts);
  });
  if (anyRank(comm, reads && part == nullptr)) return std::nullopt;
  auto parcels = exchangeParts(comm, part.get(), header);
  // Asked again, since the file may have been replaced meanwhile.
  if (!parcels || !allSeeOneFile()) return std::nullopt;

  LocalEntries entries = noEntries(comm, header);
  collectively(comm, [&] { appendInFileOrder(std::move(*parcels), entries); });
  return entries;
}

}  // namespace Argand::detail
