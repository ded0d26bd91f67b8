#pragma once

#include <array>
#include <functional>
#include <vector>

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// Cuts sets of a rank's nodes in two along a level of a breadth-first search (George and Liu, "An
/// automatic nested dissection algorithm for irregular finite element problems", 1978). It reads
/// the family's graph in place, one row of each node.
class LevelSets {
 public:
  using Nodes = std::vector<Index>;

  /// A connected set of nodes, and how many others it touches.
  struct Piece {
    Nodes nodes;  ///< in the order of a search, so the last one lies at an end
    Index ownBorder = 0;
    Index ghostBorder = 0;
  };

  struct Cut {
    Index separator = 0;  ///< all nodes, if the piece is too small or too dense to cut
    std::array<Nodes, 2> sides;
  };

  LevelSets(const MatrixFamily& family, int nodeSize);

  Index nodeCount() const { return nodeCount_; }
  Offset degree(Index node) const;

  /// Calls `visit(piece)` for each connected piece of `nodes`. It may call cut.
  void forEachPiece(const Nodes& nodes, const std::function<void(const Piece&)>& visit);

  Cut cut(const Piece& piece);

 private:
  template <class T>
  using OnHost = Kokkos::View<const T*, Kokkos::HostSpace>;

  Index longestRow(Index node) const;
  template <class Visit>
  void forEachNeighbour(Index node, const Visit& visit) const;

  OnHost<Offset> starts_;
  OnHost<Index> columns_;
  int nodeSize_;
  Index nodeCount_;
  /// What the searches know of each node and ghost. Each search takes new values from `clock_`, so
  /// that none has to clear the marks of another.
  std::vector<int> marks_;
  int clock_ = 0;
};

}  // namespace Argand::detail
