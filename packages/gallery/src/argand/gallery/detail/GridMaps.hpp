#pragma once
// The Tpetra maps of a structured grid. Each rank builds its part from its own nodes alone.

#include "argand/gallery/detail/Assembly.hpp"
#include "argand/gallery/detail/GridShare.hpp"
#include "argand/linalg/kernels/Sorting.hpp"

namespace Argand::detail {

/// The nodes to which a node couples: those along the axes, or all in the cells around it.
enum class Stencil { Star, Box };

/// Numbers the nodes that a rank's rows reach: its own, then the ghosts by rank. That is also the
/// solver's order, so the solver can use the matrices' arrays without a copy.
struct ColumnNodes {
  GridShare share;
  Array<Offset> ghostKeys;  ///< ascending

  KOKKOS_INLINE_FUNCTION LocalOrdinal at(const Place& place) const {
    const Offset own = share.localAt(place);
    if (own >= 0) return static_cast<LocalOrdinal>(own);
    const auto ghosts = static_cast<Offset>(ghostKeys.size());
    return static_cast<LocalOrdinal>(
        share.size() + findSorted(ghostKeys.data(), 0, ghosts, share.sortKeyAt(place)));
  }
};

/// A grid that is dealt to the ranks in blocks, with `blockSize` consecutive unknowns a node.
class GridMaps {
 public:
  GridMaps(const Place& extents, int blockSize, Stencil stencil, const RCP<const Comm>& comm);

  const GridShare& share() const { return columns_.share; }
  const ColumnNodes& columns() const { return columns_; }
  const RCP<const Map>& nodes() const { return nodes_; }
  const RCP<const Map>& unknowns() const { return unknowns_; }

  /// The rows of `local` must be sorted.
  RCP<const Graph> graphOf(const LocalGraph& local) const;

 private:
  ColumnNodes columns_;
  RCP<const Map> nodes_;
  RCP<const Map> unknowns_;
  RCP<const Map> columnMap_;
};

}  // namespace Argand::detail
