#pragma once

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// Sorts the nodes within each large separator of a nested dissection, so that any run of them is a
/// compact patch. A MUMPS without a partitioner of its own cuts a front into blocks as it comes,
/// and only blocks between compact patches have low rank.
void clusterSeparators(const WeightedGraph& graph, std::vector<int>& order);

}  // namespace Argand::detail
