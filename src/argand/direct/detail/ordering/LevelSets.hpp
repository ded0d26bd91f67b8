#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace Argand::detail {

/// Cuts sets of a rank's nodes in two along a level of a breadth-first search (George and Liu, "An
/// automatic nested dissection algorithm for irregular finite element problems", 1978). It reads
/// the graph in place, one row of each node.
class LevelSets {
 public:
  using Index = int;
  using Offset = std::int64_t;
  using Nodes = std::vector<Index>;

  /// A connected set of nodes, and how many others it touches.
  struct Piece {
    Nodes nodes;  ///< in the order of a search, so the last one lies at an end
    Index ownBorder = 0;
    Index ghostBorder = 0;
  };

  struct Cut {
    Nodes separator;  ///< all nodes, if the piece is too small or too dense to cut
    std::array<Nodes, 2> sides;
  };

  /// For compressed rows on the host, which must outlive it. Columns from `rows` on are ghosts.
  LevelSets(const Offset* starts, const Index* columns, Index rows, Index columnCount,
            int nodeSize);

  Index nodeCount() const { return nodeCount_; }
  Offset degree(Index node) const;

  /// Whether most of a sample of nodes have one degree, as in a structured grid.
  bool isRegular() const;

  /// Calls `visit(piece)` for each connected piece of `nodes`. It may call cut.
  void forEachPiece(const Nodes& nodes, const std::function<void(const Piece&)>& visit);

  Cut cut(const Piece& piece);

 private:
  Index longestRow(Index node) const;
  void fetchAhead(const Nodes& queue, std::size_t position) const;
  template <class Visit>
  void forEachNeighbour(Index node, const Visit& visit) const;

  const Offset* starts_;
  const Index* columns_;
  int nodeSize_;
  Index nodeCount_;
  /// What the searches know of each node and ghost. Each search takes new values from `clock_`, so
  /// that none has to clear the marks of another.
  std::vector<int> marks_;
  int clock_ = 0;
};

}  // namespace Argand::detail
