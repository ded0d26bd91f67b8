#pragma once

#include <memory>

#include "argand/multigrid/detail/projection/BlockRows.hpp"

namespace Argand::detail {

/// P, with a block row for each owned fine node, and the index that reads it by columns.
struct Prolongator {
  /// Collective. `numbering` is that of the columns of `matrix`.
  Prolongator(BlockRows matrix, const NodeNumbering& numbering);

  /// P x for a real vector. Collective.
  Array<double> times(const Array<const double>& x) const;

  BlockRows rows;
  std::shared_ptr<const Halo> coarseNodes;  ///< the columns

  /// Column c holds blocks `blocks(k)` of rows `fineNodes(k)`, for k from `columnStarts(c)`.
  Array<Offset> columnStarts;
  Array<Index> fineNodes;
  Array<Offset> blocks;
};

/// A prolongator P = F (Q x I) through nodes that have the same fields as the coarse ones. Products
/// with its factors take a fraction of the time of those with P.
struct ProlongatorFactors {
  Prolongator fields;  ///< F, with blocks of one row
  /// The scalar Q. It has a row for each column of F, ghosts included, and the columns of P.
  Prolongator functions;
};

}  // namespace Argand::detail
