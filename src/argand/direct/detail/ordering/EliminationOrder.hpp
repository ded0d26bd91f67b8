#pragma once

#include <vector>

#include "argand/direct/detail/ordering/AssemblyTree.hpp"
#include "argand/direct/detail/ordering/RowNodes.hpp"

namespace Argand::detail {

/// A new numbering of a family's coupled rows, in which the rows of a node follow one another.
struct EliminationOrder {
  /// Whether the rows that were left out are still uncoupled with these values. Collective.
  bool serves(const MatrixFamily& family) const;

  /// The rows that have these new numbers. Collective.
  std::vector<Offset> rowsAt(MPI_Comm comm, const std::vector<Offset>& numbers) const;

  int root = 0;    ///< by rootOfFactors
  Index size = 0;  ///< the coupled rows of all ranks
  /// The new number of each row and ghost, or `uncoupled`.
  Array<Offset> places;

  // The rest is known on the root only.
  std::vector<Offset> rows;  ///< for each new number
  std::vector<Index> nodeStarts;
  /// Whether the numbering is a nested dissection. If not, the package has to order the nodes.
  bool isDissected = false;
  bool suitsPord = false;  ///< the dissection that every MUMPS has
  AssemblyTree tree;       ///< if it is dissected
};

/// Gathers the graph of the nodes on one rank and orders it. Collective. Throws OutOfMemory
/// if that rank has no room.
EliminationOrder findEliminationOrder(const MatrixFamily& family, int nodeSize);

}  // namespace Argand::detail
