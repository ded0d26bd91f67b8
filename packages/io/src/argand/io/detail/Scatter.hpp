#pragma once
// From entries on any rank to the ranks that own their rows. These calls are collective.

#include <cstddef>
#include <vector>

#include <mpi.h>

#include "argand/io/detail/FileRows.hpp"

namespace Argand::detail {

/// How many entries a rank should scatter at a time.
constexpr std::size_t batchSize = std::size_t{1} << 15;

/// No entries yet, for this rank's share of the rows.
LocalEntries noEntries(MPI_Comm comm, const Header& header);

struct Delivery {
  std::vector<Entry> entries;  ///< grouped by the rank that sent them
  std::vector<int> counts;     ///< of each group
};

/// Sends each entry of each rank's `batch` to the rank that owns its row and, under a symmetry, to
/// the rank that owns its column.
Delivery deliver(MPI_Comm comm, const std::vector<Entry>& batch, const Header& header);

/// Delivers each rank's `batch`, and adds what arrives to `entries`.
void scatter(MPI_Comm comm, const std::vector<Entry>& batch, LocalEntries& entries);

}  // namespace Argand::detail
