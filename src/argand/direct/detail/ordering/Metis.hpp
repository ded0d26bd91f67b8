#pragma once

#include <optional>

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// The nodes in the order of METIS's nested dissection. Nothing if Argand was built without METIS,
/// if it fails, or if the graph is too large for its integers.
std::optional<std::vector<int>> orderWithMetis(const WeightedGraph& graph);

}  // namespace Argand::detail
