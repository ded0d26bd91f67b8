#include "argand/multigrid/detail/coarsening/Aggregation.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

TEST(Aggregation, JoinsNeighboursAndLeavesOutANodeThatListsNothing) {
  // The chains 0 - 1 - 2 and 4 - 5, and the lone node 3.
  const auto aggregates = detail::aggregate(
      {detail::toDevice<detail::Offset>("starts", {0, 2, 5, 7, 7, 9, 11}),
       detail::toDevice<detail::Index>("neighbours", {0, 1, 0, 1, 2, 1, 2, 4, 5, 4, 5})});
  EXPECT_EQ(aggregates.count, 2);
  EXPECT_EQ(detail::toHost(aggregates.of), (std::vector<detail::Index>{0, 0, 0, -1, 1, 1}));
}

TEST(Aggregation, SmoothsAnOrthonormalBasisOfTheModesOnDisjointAggregates) {
  forEachSpringGrid([](const SpringGrid& grid, const auto& hierarchy) {
    const Dense p = prolongatorOf(*hierarchy);
    EXPECT_LE(3 * p.columns(), p.rows());

    const Dense& k = grid.terms[0];
    const double damping = 4 / (3 * (*hierarchy)[0].relaxation.largestEigenvalue);
    const Dense tentative =
        solve(Dense::identity(grid.size) - damping * solve(grid.relaxedPart(), k), p);
    const Dense transposed = dense::transpose(tentative);
    EXPECT_LE(relativeError(transposed * tentative, Dense::identity(p.columns())), 1e-9);

    Dense modes(grid.size, grid.blockSize);
    for (int row = 0; row < grid.size; ++row) {
      modes(row, row % grid.blockSize) = 1;
      int entries = 0;
      for (int column = 0; column < p.columns(); ++column)
        entries += std::abs(tentative(row, column)) > 1e-9 ? 1 : 0;
      EXPECT_EQ(entries, 1) << "row " << row;
    }
    EXPECT_LE(relativeError(tentative * (transposed * modes), modes), 1e-9);
  });
}

TEST(Aggregation, HasNoLevelBelowADiagonalMatrix) {
  SpringGrid grid(6, 1);
  grid.terms[0] = grid.relaxedPart();
  const auto hierarchy = grid.hierarchy(1);
  EXPECT_FALSE(hierarchy->coarsen());
  EXPECT_EQ(hierarchy->size(), 1);
}

}  // namespace
}  // namespace Argand::test
