#include <gtest/gtest.h>

#include "argand/linalg/detail/Nodes.hpp"
#include "argand/linalg/detail/Permutation.hpp"
#include "support/Families.hpp"

namespace Argand::test {
namespace {

/// Nodes of three unknowns within `reach` of each other are coupled, but one entry in `rarity` is
/// missing.
Dense bandOfNodes(int nodes, int reach, int rarity) {
  Dense a = randomReal(3 * nodes, 3 * nodes, 5);
  for (int r = 0; r < a.rows(); ++r) {
    for (int c = 0; c < r; ++c) {
      const bool isKept = r / 3 - c / 3 <= reach && (r * r + c) % rarity != 0;
      a(c, r) = a(r, c) = isKept ? a(r, c) : 0.0;
    }
  }
  return a;
}

TEST(Permutation, MovesEveryEntryAndCompletesBlocksThatLackFew) {
  // The last has rows too long to be united.
  for (const auto& [nodes, reach, rarity, isCompleted] :
       {std::tuple{12, 2, 31, true}, {12, 2, 3, false}, {140, 140, 31, false}}) {
    const Dense a = bandOfNodes(nodes, reach, rarity);
    const detail::MatrixFamily family = familyOf({a}, mapOfNodes(nodes, 3, Layout::Uniform));
    const detail::Partition& rows = family.partition();
    const auto reversed = [](int row, int first, int count) {
      return first + count - 3 - (row - first) / 3 * 3 + row % 3;
    };
    std::vector<detail::Index> order(rows.owned());
    for (int row = 0; row < rows.owned(); ++row) order[row] = reversed(row, 0, rows.owned());
    const detail::MatrixFamily moved = detail::Permutation(*family.halo, order).of(family, 3);

    const auto oldOf = [&](int row) {
      const int owner = rows.owner(row);
      return reversed(row, static_cast<int>(rows.start(owner)), rows.count(owner));
    };
    Dense expected = a;
    for (int r = 0; r < a.rows(); ++r) {
      for (int c = 0; c < a.rows(); ++c) expected(r, c) = a(oldOf(r), oldOf(c));
    }
    EXPECT_EQ(relativeError(matrixOf(moved, detail::Weights::unit(0)), expected), 0);
    EXPECT_EQ(detail::Nodes(moved, 3).graph().isFull, isCompleted) << nodes << ' ' << rarity;
  }
}

}  // namespace
}  // namespace Argand::test
