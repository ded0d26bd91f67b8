#pragma once

#include <unordered_map>
#include <vector>

#include "argand/linalg/detail/Halo.hpp"

namespace Argand::detail {

struct ProlongatorFactors;

/// Sparse rows of dense row-major blocks, in no order within a row. A block row is a node: the
/// unknowns that multigrid keeps together.
struct BlockRows {
  int height = 1;
  int width = 1;
  Array<Offset> begin;
  Array<Offset> end;
  Array<Index> columns;
  Array<double> values;
  /// If not null, a cheaper form of the same prolongator. Its coarsener owns it.
  const ProlongatorFactors* factors = nullptr;

  Index rows() const { return static_cast<Index>(begin.size()); }
  KOKKOS_INLINE_FUNCTION const double* block(Offset at) const {
    return values.data() + at * height * width;
  }
};

/// Local numbers for the nodes of a partition: the owned ones, then others as they are met.
class NodeNumbering {
 public:
  explicit NodeNumbering(Partition partition, const std::vector<Offset>& ghosts = {});

  const Partition& partition() const { return partition_; }
  const std::vector<Offset>& ghosts() const { return ghosts_; }
  Index size() const { return partition_.owned() + static_cast<Index>(ghosts_.size()); }
  Index localOf(Offset global);
  Offset globalOf(Index local) const {
    return local < partition_.owned() ? partition_.first() + local
                                      : ghosts_[local - partition_.owned()];
  }

 private:
  Partition partition_;
  std::vector<Offset> ghosts_;
  std::unordered_map<Offset, Index> locals_;
};

/// The rows of `matrix` for the ghosts of `rowHalo`. New columns join `columns`.
BlockRows fetchGhostRows(const BlockRows& matrix, const Halo& rowHalo, NodeNumbering& columns);

/// Sends the ghost rows of `matrix` to their owners. Returns what arrived for each owned row, where
/// a column may repeat.
BlockRows returnGhostRows(const BlockRows& matrix, const Halo& rowHalo, NodeNumbering& columns);

}  // namespace Argand::detail
