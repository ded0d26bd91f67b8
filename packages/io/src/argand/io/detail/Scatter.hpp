#pragma once
// From a file on the first rank to rows on all. These calls are collective.

#include <cstddef>
#include <string>
#include <vector>

#include <mpi.h>

#include "argand/io/detail/LocalRows.hpp"

namespace Argand::detail {

/// How many entries a rank should scatter at a time.
constexpr std::size_t batchSize = std::size_t{1} << 15;

/// No entries yet, for this rank's share of the rows.
LocalEntries noEntries(MPI_Comm comm, const Header& header);

/// Adds each entry of each rank's `batch` to `entries` on the rank that owns its row and, under a
/// symmetry, on the rank that owns its column.
void scatter(MPI_Comm comm, const std::vector<Entry>& batch, LocalEntries& entries);

/// What the caller will allocate: something for every row and column, or for every position.
enum class Layout { Sparse, Dense };

/// This rank's rows of the whole matrix that a file stands for. The first rank parses a batch at a
/// time and passes it on, so it holds no more than its share.
LocalRows readLocalRows(MPI_Comm comm, const std::string& path, Layout layout);

}  // namespace Argand::detail
