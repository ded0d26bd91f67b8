#pragma once

#include "argand/direct/detail/ordering/Graph.hpp"

namespace Argand::detail {

/// A node covers a neighbour if it touches all that the neighbour touches. The nodes that none
/// covers are the vertices of quadratic elements, an eighth of the nodes in three dimensions. A
/// separator of their graph, with the nodes that only its members cover, separates the whole graph.
struct CoveringVertices {
  /// Each node's weight is shared among the vertices that cover it, so only their ratios count.
  WeightedGraph graph;
  /// For each vertex, its own node and then those that it covers.
  IndexLists covered;
};

CoveringVertices findCoveringVertices(const WeightedGraph& nodes);

}  // namespace Argand::detail
