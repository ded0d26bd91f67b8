#pragma once

#include <optional>

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// Whether the rows are as short as a five-point stencil's. A general dissection then costs more
/// than it saves over minimum fill.
bool isVerySparse(const WeightedGraph& nodes);

/// The nodes in the order of a nested dissection. Nothing if minimum fill suits the graph better,
/// or if it needs METIS and that is not to be had.
std::optional<std::vector<int>> dissect(const WeightedGraph& nodes);

}  // namespace Argand::detail
