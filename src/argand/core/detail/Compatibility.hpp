#pragma once
// The one header that knows how Trilinos releases differ. Elsewhere Argand uses only what 13.2 to
// 17.0 have in common.

#include <Trilinos_version.h>

#include "argand/core/Types.hpp"

// 15.1 replaced MueLu's graph classes by one on Kokkos views.
#if __has_include(<MueLu_GraphBase.hpp>)
#include <MueLu_GraphBase_fwd.hpp>
#endif

namespace Argand::detail {

inline LocalOrdinal localSize(const Map& map) {
#if TRILINOS_MAJOR_MINOR_VERSION < 130400
  return static_cast<LocalOrdinal>(map.getNodeNumElements());
#else
  return static_cast<LocalOrdinal>(map.getLocalNumElements());
#endif
}

/// What MueLu's aggregation takes as its "Graph", from host views that outlive it. Nodes without
/// neighbours are left out. `Graph` is MueLu::LWGraph, whose header is too slow for this one.
template <class Graph, class Starts, class Neighbours, class XpetraMap>
auto makeMueLuGraph(const Starts& starts, const Neighbours& neighbours, const XpetraMap& map) {
  const std::size_t nodes = starts.size() - 1;
#if __has_include(<MueLu_GraphBase.hpp>)
  const Teuchos::ArrayRCP<LocalOrdinal> rows(nodes + 1, 0);
  const Teuchos::ArrayRCP<bool> leftOut(nodes);
  const auto columns =
      Teuchos::arcp<const LocalOrdinal>(neighbours.data(), 0, starts(nodes), false);
  using Stored = MueLu::GraphBase<LocalOrdinal, GlobalOrdinal, Node>;
#else
  const typename Graph::row_type::non_const_type rows("Argand::rows", nodes + 1);
  const typename Graph::boundary_nodes_type leftOut("Argand::left out", nodes);
  const typename Graph::entries_type columns(const_cast<LocalOrdinal*>(neighbours.data()),
                                             starts(nodes));
  using Stored = Graph;
#endif
  for (std::size_t node = 0; node < nodes; ++node) {
    rows[node + 1] = starts(node + 1);
    leftOut[node] = starts(node + 1) == starts(node);
  }
  const std::string label = "Argand";
  const auto graph = Teuchos::rcp(new Graph(rows, columns, map, map, label));
  graph->SetBoundaryNodeMap(leftOut);
  return RCP<Stored>(graph);
}

}  // namespace Argand::detail
