#pragma once

#include <vector>

#include "GraphPartition.hpp"
#include "argand/core/Types.hpp"

namespace Argand::Driver {

/// This rank's vertices of `target`, breadth first, so that neighbours lie close in memory.
/// `owners` gives the rank that `target` has for each local vertex of `graph`. Collective.
std::vector<GlobalOrdinal> breadthFirst(const Graph& graph, const std::vector<int>& owners,
                                        const Map& target);

}  // namespace Argand::Driver
