#pragma once

#include <optional>

#include <mpi.h>

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// The ranks, of `available`, that should order a graph together. It is 1 for a small graph, for
/// few ranks, or in a build without PT-Scotch.
int ranksForOrdering(double nodes, int available);

/// The nodes in the order of PT-Scotch's nested dissection, which all ranks of `comm` compute. Its
/// first rank has the graph and gets the order. Nothing if Argand was built without PT-Scotch or if
/// that fails. Collective.
std::optional<std::vector<int>> orderWithPtScotch(MPI_Comm comm, const WeightedGraph& graph);

}  // namespace Argand::detail
