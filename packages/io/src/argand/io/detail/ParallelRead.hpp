#pragma once
// Several ranks parse one file, each a range of its bytes.

#include <cstdint>
#include <optional>
#include <string>

#include <mpi.h>

#include "argand/io/detail/FileRows.hpp"

namespace Argand::detail {

/// The fewest bytes that a rank reads, so that a thousand ranks do not all open a small file. One
/// core parses them in about 8 ms, which is meant to outweigh opening a file on a server.
constexpr std::int64_t defaultPartBytes = std::int64_t{4} << 20;

/// The entries of this rank's rows, in the order of the file. `opened` is the first rank's parser,
/// which is left as it stands, and null elsewhere; `header` is its header. Collective.
///
/// Returns nothing on all ranks unless the file has two parts of `partBytes`, can be split, is the
/// same for all that would read it, and has no fault. The first rank must then read it alone: only
/// a reader that starts at the top knows which fault is the first, and on which line it stands.
std::optional<LocalEntries> readInParallel(MPI_Comm comm, const std::string& path,
                                           const Parser* opened, const Header& header,
                                           std::int64_t partBytes);

}  // namespace Argand::detail
