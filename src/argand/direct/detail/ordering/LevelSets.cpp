#include "argand/direct/detail/ordering/LevelSets.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace Argand::detail {
namespace {

/// A cut of so few nodes saves no fill that a front would not take back.
constexpr std::size_t largestUncutPiece = 6;

/// A cut further on would be too uneven, so the search ends there.
constexpr double searchedShare = 0.62;

/// The mark of a node that belongs to a piece which is yet to be found.
constexpr int awaitsItsPiece = std::numeric_limits<int>::min();

}  // namespace

LevelSets::LevelSets(const Offset* starts, const Index* columns, Index rows, Index columnCount,
                     int nodeSize)
    : starts_(starts),
      columns_(columns),
      nodeSize_(nodeSize),
      nodeCount_(rows / nodeSize),
      marks_(columnCount / nodeSize + 1, 0) {}

/// A support may have emptied the others.
LevelSets::Index LevelSets::longestRow(Index node) const {
  Index best = node * nodeSize_;
  for (Index row = best + 1; row < (node + 1) * nodeSize_; ++row) {
    if (starts_[row + 1] - starts_[row] > starts_[best + 1] - starts_[best]) best = row;
  }
  return best;
}

LevelSets::Offset LevelSets::degree(Index node) const {
  const Index row = longestRow(node);
  return (starts_[row + 1] - starts_[row]) / nodeSize_;
}

template <class Visit>
void LevelSets::forEachNeighbour(Index node, const Visit& visit) const {
  const Index row = longestRow(node);
  const Index* column = columns_ + starts_[row];
  const auto length = static_cast<Index>(starts_[row + 1] - starts_[row]);
  if (nodeSize_ == 1) {
    for (Index k = 0; k < length; ++k) visit(column[k]);
    return;
  }
  // One column stands for a full block.
  const int step = length % nodeSize_ == 0 ? nodeSize_ : 1;
  const double inverse = 1.0 / nodeSize_;
  for (Index k = 0; k < length; k += step) visit(static_cast<Index>((column[k] + 0.5) * inverse));
}

/// A search jumps between rows, and would otherwise wait for each.
void LevelSets::fetchAhead(const Nodes& queue, std::size_t position) const {
  if (position + 12 >= queue.size()) return;
  __builtin_prefetch(starts_ + Offset{queue[position + 12]} * nodeSize_);
  const Index row = longestRow(queue[position + 6]);
  for (Offset at = starts_[row]; at < starts_[row + 1] + 15; at += 16)
    __builtin_prefetch(columns_ + std::min(at, starts_[row + 1]));
}

bool LevelSets::isRegular() const {
  if (nodeCount_ == 0) return true;
  // Steps of the golden ratio keep out of step with the lines of a grid.
  constexpr int count = 200;
  std::vector<Offset> degrees(count);
  for (int k = 0; k < count; ++k)
    degrees[k] =
        degree(static_cast<Index>(static_cast<Offset>(k * 0.6180339887 * nodeCount_) % nodeCount_));
  std::sort(degrees.begin(), degrees.end());
  return std::count(degrees.begin(), degrees.end(), degrees[count / 2]) >= 2 * count / 3;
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
      fetchAhead(piece.nodes, k);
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
  if (size <= largestUncutPiece) return {piece.nodes, {}};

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
      fetchAhead(reached, k);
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
      bestBegin = begin;
      bestEnd = end;
    }
  }

  const int taken = ++clock_;
  Cut best;
  for (std::size_t k = 0; k < bestEnd; ++k) {
    marks_[reached[k]] = taken;
    (k >= bestBegin && separates[k] ? best.separator : best.sides[0]).push_back(reached[k]);
  }
  for (const Index node : piece.nodes) {
    if (marks_[node] != taken) (bestEnd > 0 ? best.sides[1] : best.separator).push_back(node);
    marks_[node] = taken;
  }
  return best;
}

}  // namespace Argand::detail
