#include "argand/direct/detail/frontal/SharedSubtree.hpp"

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail::frontal {

SharedSubtree::SharedSubtree(const AssemblyTree& tree, const IndexLists& children, MPI_Comm pair)
    : pair_(pair), isPartner_(rankOf(pair) > 0) {
  if (sizeOf(pair) == 1) return;
  // A subtree's fronts are consecutive, so its work is a difference of two running sums.
  std::vector<double> before{0};
  std::vector<int> firsts;
  double bestGain = 0;
  for (int front = 0; front < children.size(); ++front) {
    firsts.push_back(front);
    for (const int child : children[front]) {
      firsts[front] = std::min(firsts[front], firsts[child]);
      const double own = before[child + 1] - before[firsts[child]];
      const double gain = std::min(own, before[front] - own);
      if (gain <= bestGain) continue;
      bestGain = gain;
      first_ = firsts[child];
      top_ = child;
      parent_ = front;
      unknowns_ = {tree.fronts[first_].first, tree.fronts[top_].first + tree.fronts[top_].pivots};
    }
    before.push_back(before.back() +
                     frontOperations(tree.fronts[front].pivots, tree.borders[front].size()));
  }
}

EntryCopy SharedSubtree::deal(const FrontalFactors::Entries& entries) const {
  EntryCopy copy;
  if (!exists()) return copy;
  const auto belongs = [&](std::size_t k) {
    const int unknown = std::min(entries.rows[k], entries.columns[k]) - 1;
    return unknown >= unknowns_.first && unknown < unknowns_.second;
  };
  std::size_t count = 0;
  for (std::size_t k = 0; k < entries.size; ++k) count += belongs(k) ? 1 : 0;
  isPartner_ ? receive(&count, 1) : send(&count, 1);
  collectively(pair_, [&] {
    copy = {std::vector<int>(count), std::vector<int>(count), std::vector<float>(2 * count)};
  });
  for (std::size_t k = 0, to = 0; k < entries.size; ++k) {
    if (!belongs(k)) continue;
    copy.rows[to] = entries.rows[k];
    copy.columns[to] = entries.columns[k];
    std::copy_n(entries.values + 2 * k, 2, &copy.values[2 * to++]);
  }
  const auto move = [&](auto& items) {
    isPartner_ ? receive(items.data(), items.size()) : send(items.data(), items.size());
  };
  move(copy.rows);
  move(copy.columns);
  move(copy.values);
  if (!isPartner_) copy = {};
  return copy;
}

void shareTree(AssemblyTree& tree, MPI_Comm pair) {
  if (sizeOf(pair) == 1) return;
  const bool isFirst = rankOf(pair) == 0;
  const auto share = [&](auto& items) {
    auto received = exchange(pair, items, {0, isFirst ? static_cast<int>(items.size()) : 0});
    if (!isFirst) items = std::move(received);
  };
  share(tree.fronts);
  share(tree.borders.starts);
  share(tree.borders.items);
}

}  // namespace Argand::detail::frontal
