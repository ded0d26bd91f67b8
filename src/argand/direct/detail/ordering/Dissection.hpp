#pragma once

#include <optional>

#include "argand/direct/detail/ordering/Graph.hpp"
#include "argand/linalg/detail/Partition.hpp"

namespace Argand::detail {

/// Whether the rows are as short as a five-point stencil's. A general dissection then costs more
/// than it saves over minimum fill.
bool isVerySparse(const WeightedGraph& nodes);

/// The nodes in the order of a nested dissection. The rootOfFactors for `rows` has their graph
/// and gets the order, and the others help with a large one. Nothing if minimum fill suits the
/// graph better, or if it needs a library that is not to be had. Collective.
std::optional<std::vector<int>> dissect(const Partition& rows, const WeightedGraph& nodes);

}  // namespace Argand::detail
