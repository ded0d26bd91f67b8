#include "argand/gallery/detail/GridShare.hpp"

#include <algorithm>

namespace Argand::detail {
namespace {

/// A block that ends inside a plane has more neighbours, so it ends between planes unless that
/// makes it this much larger than the mean. The figure is a choice, not a fit.
constexpr double tolerableImbalance = 1.1;

bool planesDivideEvenly(int planes, int layers) {
  const int thickest = (planes - 1) / layers + 1;
  return thickest <= tolerableImbalance * planes / layers;
}

}  // namespace

Place rankGrid(const Place& extents, int ranks) {
  Place best{{1, 1, ranks}};
  for (int x = 1; x <= std::min(ranks, extents[0]); ++x) {
    if (ranks % x != 0) continue;
    for (int y = 1; y <= std::min(ranks / x, extents[1]); ++y) {
      const int z = ranks / x / y;
      if (x * y * z == ranks && x + y + z < best[0] + best[1] + best[2]) best = {{x, y, z}};
    }
  }
  return best;
}

GridShare::GridShare(const Place& extents, int ranks, int rank)
    : extents_(extents), ranks_(rankGrid(extents, ranks)) {
  const int layers = ranks_[2];
  const int pillar = rank / layers;
  const auto startOf = [&](Offset part, int axis) {
    return static_cast<int>(part * extents[axis] / ranks_[axis]);
  };
  firstX_ = startOf(pillar % ranks_[0], 0);
  firstY_ = startOf(pillar / ranks_[0], 1);
  width_ = startOf(pillar % ranks_[0] + 1, 0) - firstX_;
  depth_ = startOf(pillar / ranks_[0] + 1, 1) - firstY_;

  const Offset plane = Offset{width_} * depth_;
  const Offset unit = !isSlab() && planesDivideEvenly(extents[2], layers) ? plane : 1;
  const Offset units = plane * extents[2] / unit;
  const auto startOfLayer = [&](Offset layer) {
    return unit * (layer * (units / layers) + std::min(layer, units % layers));
  };
  first_ = startOfLayer(rank % layers);
  size_ = startOfLayer(rank % layers + 1) - first_;
}

bool GridShare::ownsAllAround(const Place& place) const {
  Place lowest{};
  Place highest{};
  for (int axis = 0; axis < 3; ++axis) {
    lowest[axis] = std::max(place[axis] - 1, 0);
    highest[axis] = std::min(place[axis] + 1, extents_[axis] - 1);
  }
  return localAt(lowest) >= 0 && localAt(highest) >= 0;
}

}  // namespace Argand::detail
