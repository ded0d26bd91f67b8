#pragma once
// A node's neighbourhood is the union of its elements. The node in the middle of an edge, a face or
// a cell lies in no element that the corners of that part do not, so their neighbourhoods cover its
// own. In a mesh of linear elements hardly any node is covered twice.

#include "argand/linalg/detail/Nodes.hpp"

namespace Argand::detail {

/// The neighbours of each owned node, numbered as in the nodes' halo and ascending.
struct Adjacency {
  /// Null for nodes of an unusual size.
  explicit Adjacency(const NodeGraph& graph)
      : starts(graph.size == 1 ? graph.starts : graph.blockStarts),
        columns(graph.size == 1 ? graph.columns : graph.blockColumns) {}

  const Offset* starts;
  const Index* columns;
};

/// How many of `length` neighbours a cover may lack. Assemblers drop entries that cancel, as those
/// between a six-node triangle's vertices and the opposite sides do in a Laplacian.
KOKKOS_INLINE_FUNCTION Offset mayBeMissing(Offset length, bool isLenient) {
  return length >= 7 && length <= 9 ? 2 : isLenient ? length / 8 : 0;
}

/// Whether a sample shows as many covered nodes as quadratic elements have. Collective.
bool looksQuadratic(const Nodes& nodes);

/// Each neighbourhood as a Bloom filter (Communications of the ACM 13, 1970), so that two are
/// compared in a few instructions, and the ghosts' cost one exchange.
class Neighbourhoods {
 public:
  /// Collective.
  explicit Neighbourhoods(const Nodes& nodes);

  KOKKOS_INLINE_FUNCTION Offset size(Index node) const { return sets_(at(node) + words); }

  /// Whether `other` has all neighbours of `node`, but for about `missing` of them.
  KOKKOS_INLINE_FUNCTION bool covers(Index other, Index node, Offset missing) const {
    if (other == node || size(other) + missing < size(node)) return false;
    for (int word = 0; word < words; ++word) {
      auto lacking = static_cast<std::uint64_t>(sets_(at(node) + word) & ~sets_(at(other) + word));
      for (; lacking != 0; lacking &= lacking - 1) {
        if (missing-- == 0) return false;
      }
    }
    return true;
  }

  /// The 125 neighbours of a hexahedron's vertex set an eighth of the bits.
  static constexpr int words = 15;

 private:
  KOKKOS_INLINE_FUNCTION static Offset at(Index node) { return Offset{node} * (words + 1); }

  Array<const Offset> sets_;  ///< for each node its filter, then its size
};

}  // namespace Argand::detail
