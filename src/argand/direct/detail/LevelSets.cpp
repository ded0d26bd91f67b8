#include "argand/direct/detail/LevelSets.hpp"

#include <limits>
#include <utility>

namespace Argand::detail {
namespace {

/// Pieces of this many nodes are dense once their borders are eliminated.
constexpr std::size_t largestUncutPiece = 3;

/// A cut further on would be too uneven, so the search ends there.
constexpr double searchedShare = 0.62;

/// The mark of a node that belongs to a piece which is yet to be found.
constexpr int awaitsItsPiece = std::numeric_limits<int>::min();

}  // namespace

LevelSets::LevelSets(const MatrixFamily& family, int nodeSize)
    : starts_(Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), family.starts)),
      columns_(Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), family.columns)),
      nodeSize_(nodeSize),
      nodeCount_(family.rows() / nodeSize),
      marks_(family.halo->size() / nodeSize + 1, 0) {}

/// A support may have emptied the others.
Index LevelSets::longestRow(Index node) const {
  Index best = node * nodeSize_;
  for (Index row = best + 1; row < (node + 1) * nodeSize_; ++row) {
    if (starts_(row + 1) - starts_(row) > starts_(best + 1) - starts_(best)) best = row;
  }
  return best;
}

Offset LevelSets::degree(Index node) const {
  const Index row = longestRow(node);
  return (starts_(row + 1) - starts_(row)) / nodeSize_;
}

template <class Visit>
void LevelSets::forEachNeighbour(Index node, const Visit& visit) const {
  const Index row = longestRow(node);
  const Index* column = columns_.data() + starts_(row);
  const auto length = static_cast<Index>(starts_(row + 1) - starts_(row));
  if (nodeSize_ == 1) {
    for (Index k = 0; k < length; ++k) visit(column[k]);
    return;
  }
  // One column stands for a full block.
  const int step = length % nodeSize_ == 0 ? nodeSize_ : 1;
  const double inverse = 1.0 / nodeSize_;
  for (Index k = 0; k < length; k += step) visit(static_cast<Index>((column[k] + 0.5) * inverse));
}

void LevelSets::forEachPiece(const Nodes& nodes, const std::function<void(const Piece&)>& visit) {
  for (const Index node : nodes) marks_[node] = awaitsItsPiece;
  Piece piece;
  piece.nodes.reserve(nodes.size());
  for (const Index seed : nodes) {
    if (marks_[seed] != awaitsItsPiece) continue;
    const int seen = marks_[seed] = ++clock_;
    piece.nodes.assign(1, seed);
    piece.ownBorder = piece.ghostBorder = 0;
    for (std::size_t k = 0; k < piece.nodes.size(); ++k) {
      forEachNeighbour(piece.nodes[k], [&, marks = marks_.data()](Index other) {
        if (marks[other] == seen) return;
        if (marks[other] == awaitsItsPiece) {
          piece.nodes.push_back(other);
        } else {
          ++(other < nodeCount_ ? piece.ownBorder : piece.ghostBorder);
        }
        marks[other] = seen;
      });
    }
    visit(piece);
  }
}

LevelSets::Cut LevelSets::cut(const Piece& piece) {
  const std::size_t size = piece.nodes.size();
  Cut best{static_cast<Index>(size), {}};
  if (size <= largestUncutPiece) return best;

  constexpr int unreached = std::numeric_limits<int>::max();
  for (const Index node : piece.nodes) marks_[node] = unreached;
  Nodes reached{piece.nodes.back()};
  reached.reserve(size);
  marks_[reached[0]] = ++clock_;
  std::vector<bool> separates(size);
  double bestRatio = std::numeric_limits<double>::infinity();
  std::size_t bestBegin = 0;
  std::size_t bestEnd = 0;
  for (std::size_t begin = 0, end = 1;
       begin < end && static_cast<double>(begin) < searchedShare * static_cast<double>(size);
       begin = std::exchange(end, reached.size())) {
    const int next = ++clock_;
    // Only the nodes that touch the next level separate. With quadratic elements they are few.
    Index separator = 0;
    for (std::size_t k = begin; k < end; ++k) {
      int latest = 0;
      forEachNeighbour(reached[k], [&, marks = marks_.data()](Index other) {
        latest = std::max(latest, marks[other]);
        if (marks[other] != unreached) return;
        marks[other] = next;
        reached.push_back(other);
      });
      separates[k] = latest >= next;
      separator += latest >= next ? 1 : 0;
    }
    const double pairs = (static_cast<double>(end) - separator) * static_cast<double>(size - end);
    if (separator > 0 && pairs > 0 && separator / pairs < bestRatio) {
      bestRatio = separator / pairs;
      best.separator = separator;
      bestBegin = begin;
      bestEnd = end;
    }
  }

  const int taken = ++clock_;
  for (std::size_t k = 0; k < bestEnd; ++k) {
    marks_[reached[k]] = taken;
    if (k < bestBegin || !separates[k]) best.sides[0].push_back(reached[k]);
  }
  for (const Index node : piece.nodes) {
    if (bestEnd > 0 && marks_[node] != taken) best.sides[1].push_back(node);
    marks_[node] = taken;
  }
  return best;
}

}  // namespace Argand::detail
