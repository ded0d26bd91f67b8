#include "argand/direct/detail/ordering/RowNodes.hpp"

#include <algorithm>

namespace Argand::detail {
namespace {

/// Neighbours in a grid of linear elements share half of their columns, and a node's own rows all
/// of them, unless the assembly has dropped zeros. Mid-side nodes of one element can share more
/// than half, so the stricter bound serves wherever it finds the nodes.
constexpr float looseOverlap = 0.56F;
constexpr float strictOverlap = 0.85F;

/// Three translations, three rotations, and room for two fields more.
constexpr Index largestFoundNode = 8;

/// For `count` rows that lie `step` apart: the columns that a row shares with the next, over those
/// that either has.
std::vector<float> overlapsWithNext(const MatrixFamily& family, Index count, Index step) {
  const auto overlaps = allocate<float>("Argand::row overlaps", count);
  const auto starts = family.starts;
  const auto columns = family.columns;
  forEach(
      "Argand::overlapsWithNext", count, KOKKOS_LAMBDA(Offset k) {
        const Offset row = k * step;
        const Offset middle = starts(row + 1);
        const Offset end = starts(row + 2);
        Offset shared = 0;
        for (Offset one = starts(row), other = middle; one < middle && other < end;) {
          const Index gap = columns(one) - columns(other);
          shared += gap == 0 ? 1 : 0;
          one += gap <= 0 ? 1 : 0;
          other += gap >= 0 ? 1 : 0;
        }
        const Offset either = end - starts(row) - shared;
        overlaps(k) = either > 0 ? static_cast<float>(shared) / static_cast<float>(either) : 0;
      });
  return toHost(overlaps);
}

/// How rows join the one before: in nodes of a fixed size, or where they overlap enough.
struct Grouping {
  int nodeSize = 1;
  float overlap = 0;
};

Grouping chooseGrouping(const MatrixFamily& family, int nodeSize,
                        const std::vector<char>& coupled) {
  // A step of this form meets every row of a node of 2 to 6 unknowns.
  const Index step = 1 + family.rows() / 60000 * 60;
  const std::vector<float> sample =
      overlapsWithNext(family, std::max(family.rows() - 1, 0) / step, step);
  double pairs = 0;
  double loose = 0;
  double strict = 0;
  double withinNodes = 0;
  double looseWithinNodes = 0;
  for (Index k = 0, row = 0; k < static_cast<Index>(sample.size()); ++k, row += step) {
    if (coupled[row] == 0 || coupled[row + 1] == 0) continue;
    ++pairs;
    loose += sample[k] >= looseOverlap ? 1 : 0;
    strict += sample[k] >= strictOverlap ? 1 : 0;
    if ((row + 1) % nodeSize == 0) continue;
    ++withinNodes;
    looseWithinNodes += sample[k] >= looseOverlap ? 1 : 0;
  }
  if (looseWithinNodes > 0.85 * withinNodes) return {nodeSize};
  // Nodes of two unknowns make half of the pairs alike.
  if (loose <= 0.45 * pairs) return {};
  return {1, strict > 0.8 * loose ? strictOverlap : looseOverlap};
}

}  // namespace

Array<char> findCoupledRows(const MatrixFamily& family) {
  const auto coupled = filled<char>("Argand::coupled rows", family.rows(), 0);
  const auto starts = family.starts;
  const auto columns = family.columns;
  for (const MatrixFamily::Term& term : family.terms) {
    if (term.isDiagonal || term.multipleOf >= 0) continue;
    const auto entries = term.entries;
    forEach(
        "Argand::findCoupledRows", family.rows(), KOKKOS_LAMBDA(Offset row) {
          for (Offset at = starts(row); coupled(row) == 0 && at < starts(row + 1); ++at) {
            if (columns(at) != row && entries(at) != 0) coupled(row) = 1;
          }
        });
  }
  return coupled;
}

RowNodes groupRows(const MatrixFamily& family, int nodeSize) {
  const std::vector<char> coupled = toHost(findCoupledRows(family));
  const Grouping grouping = chooseGrouping(family, std::max(nodeSize, 1), coupled);
  const std::vector<float> overlaps =
      grouping.overlap > 0 ? overlapsWithNext(family, family.rows() - 1, 1) : std::vector<float>();
  const auto joins = [&](Index row, Index last, Index size) {
    if (overlaps.empty()) return row / grouping.nodeSize == last / grouping.nodeSize;
    return row == last + 1 && size < largestFoundNode && overlaps[last] >= grouping.overlap;
  };
  RowNodes groups{std::vector<Index>(family.rows(), uncoupled), {}};
  for (Index row = 0, last = 0; row < family.rows(); ++row) {
    if (coupled[row] == 0) continue;
    if (groups.sizes.empty() || !joins(row, last, groups.sizes.back())) groups.sizes.push_back(0);
    ++groups.sizes.back();
    groups.nodeOfRow[row] = static_cast<Index>(groups.sizes.size()) - 1;
    last = row;
  }
  return groups;
}

}  // namespace Argand::detail
