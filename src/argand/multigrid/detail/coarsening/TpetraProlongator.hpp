#pragma once

#include <string>

#include "argand/core/Types.hpp"
#include "argand/multigrid/detail/projection/BlockRows.hpp"

namespace Argand::detail {

/// `p` in blocks of `height` by `width`. Its coarse unknowns are taken in the order of its domain
/// map, rank after rank, and are numbered node by node in `nodes`: each rank's from its entry in
/// `firsts`, unless that is empty. Collective.
BlockRows asBlocks(const CrsMatrix& p, int height, int width, const std::vector<Offset>& firsts,
                   NodeNumbering& nodes, const std::string& name);

}  // namespace Argand::detail
