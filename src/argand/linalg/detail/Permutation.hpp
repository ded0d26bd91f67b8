#pragma once

#include "argand/linalg/detail/Block.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// Another order of each rank's own rows. No row changes its rank.
class Permutation {
 public:
  /// Row k is to be the row `order[k]` of those that `from` describes. Collective.
  Permutation(const Halo& from, const std::vector<Index>& order);

  /// The old place of each new row.
  Array<const Index> rows() const { return slice(oldOf_, 0, halo_->partition.owned()); }

  /// A value for each row, or for the ghosts too, in the new order.
  Vector of(const ConstVector& values) const;

  /// P A P^T for each term, in arrays of its own. It reads and writes each entry once. If the order
  /// keeps nodes of `nodeSize` rows together and their rows differ in few columns, as when an
  /// assembler drops zeros, each gets the columns of all. Whole blocks have faster kernels.
  MatrixFamily of(const MatrixFamily& family, int nodeSize = 1) const;

 private:
  std::shared_ptr<const Halo> halo_;
  Array<const Index> oldOf_;  ///< for each column, ghosts included
};

/// y(k) = factors(k) x(order(k)) for the rows k of complex blocks, and its transpose
/// y(order(k)) = factors(k) x(k). No factors stand for ones. No order stands for the same order,
/// and only then may `y` be `x`.
void gatherRows(const Array<const Index>& order, const ConstVector& factors, const ConstBlock& x,
                const Block& y);
void scatterRows(const Array<const Index>& order, const ConstVector& factors, const ConstBlock& x,
                 const Block& y);

}  // namespace Argand::detail
