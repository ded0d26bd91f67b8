// What only shows on more ranks than the other tests have. CMake also runs these on six.
#include <numeric>

#include <gtest/gtest.h>

#include "argand/core/detail/Collective.hpp"
#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/direct/detail/FactorTeam.hpp"
#include "argand/multigrid/detail/coarsening/Dealing.hpp"
#include "multigrid/Lattice.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

/// A cube of ranks that are numbered at random.
detail::RankGraph cubeOfRanks(int side) {
  const int count = side * side * side;
  const auto rankAt = [&](int place) { return place * 37 % count; };
  detail::RankGraph graph{std::vector<double>(count, 1), {}};
  graph.contacts.resize(count);
  for (int place = 0; place < count; ++place) {
    for (const int step : {1, side, side * side}) {
      if (place / step % side == side - 1) continue;
      graph.contacts[rankAt(place)].push_back({rankAt(place + step), 1});
      graph.contacts[rankAt(place + step)].push_back({rankAt(place), 1});
    }
  }
  return graph;
}

TEST(ManyRanks, AreGroupedEvenlyWithTheirNeighbours) {
  const detail::RankGraph graph = cubeOfRanks(8);
  std::vector<int> ranks(graph.weights.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  for (const int count : {8, 21, 64}) {
    std::vector<int> groupOf(ranks.size(), -1);
    const auto groups = detail::groupRanks(graph, ranks, count);
    ASSERT_EQ(groups.size(), count);
    for (int group = 0; group < count; ++group) {
      EXPECT_NEAR(groups[group].size(), 512.0 / count, 1);
      for (const int rank : groups[group]) groupOf[rank] = group;
    }
    double cut = 0;
    for (const int rank : ranks) {
      ASSERT_GE(groupOf[rank], 0);
      for (const auto& contact : graph.contacts[rank])
        cut += groupOf[rank] != groupOf[contact.rank];
    }
    const double cutOfCubes = 2 * 3 * 64 * (std::cbrt(count) - 1);
    EXPECT_LE(cut, 1.5 * cutOfCubes) << count;
  }
}

TEST(ManyRanks, OfUnequalWeightLeaveNoGroupEmpty) {
  detail::RankGraph graph = cubeOfRanks(2);
  graph.weights[3] = 1000;
  for (const auto& group : detail::groupRanks(graph, {0, 1, 2, 3, 4, 5, 6, 7}, 5))
    EXPECT_FALSE(group.empty());
}

TEST(ManyRanks, GatherALevelWithoutChangingIt) {
  const SpringGrid grid(18, 2);
  const auto spread = grid.hierarchy(2);
  const auto half = static_cast<int>(spread->rows(1) / 4);
  const auto gathered = grid.hierarchy(2, half);
  const detail::Partition& owners = (*gathered)[1].family.partition();
  for (int rank = 0; rank < owners.ranks() && owners.ranks() >= 6; ++rank) {
    EXPECT_TRUE(owners.count(rank) == 0 || owners.count(rank) >= half) << rank;
    EXPECT_LE(owners.count(rank), 2 * half) << rank;
  }
  // The coarse numbers differ, but not the space that they span.
  const Dense p = prolongatorOf(*spread);
  const Dense q = prolongatorOf(*gathered);
  EXPECT_LE(relativeError(q * dense::transpose(q), p * dense::transpose(p)), 1e-13);
  const auto coarse = detail::DirectSolve::analyse<1>((*gathered)[1].family, {});
  coarse->factor((*gathered)[1].family, weightsOf({1}));
  const Dense x = randomReal(q.columns(), 1, 1);
  const Dense load = dense::transpose(q) * (grid.terms[0] * (q * x));
  EXPECT_LE(relativeError(applyToEach(*coarse, load, owners, 1), x), 1e-10);
}

TEST(ManyRanks, FactorALevelThatMostOfThemHaveLeft) {
  if (!hasMumps()) GTEST_SKIP() << "Argand was built without MUMPS";
  const SparseFormula formula = lattice({20, 20, 20}, 1);
  const bool owns = world()->getRank() % 4 == 0;
  const int owners = (world()->getSize() + 3) / 4;
  const auto family = formula.family(
      Teuchos::rcp(new Map(formula.size, owns ? formula.size / owners : 0, 0, world())));
  for (const auto package : {detail::DirectPackage::Auto, detail::DirectPackage::Mumps}) {
    const auto direct =
        detail::DirectSolve::analyse<2>(family, {detail::Precision::Single, package, 1, true});
    direct->factor(family, weightsOf({1, {-9, 1}}));
    EXPECT_LE(errorOfPanel(*direct, formula, family.partition(), {-9, 1}), 1e-3);
  }
}

TEST(ManyRanks, FormTeamsOfAnySize) {
  const auto comm = detail::duplicate(MPI_COMM_WORLD);
  const int rank = world()->getRank();
  for (const int owned : {10, rank == 0 ? 0 : 10, rank % 4 == 0 ? 5000 : 0}) {
    const detail::Partition rows(comm, owned);
    for (int size = 1; size <= rows.ranks(); ++size) {
      const detail::FactorTeam team(rows, size);
      EXPECT_EQ(detail::sumAll(rows.comm(), team.isMember() ? 1 : 0), size);
      std::vector<double> members(rows.ranks(), 0);
      members[rows.rank()] = team.isMember() ? 1 + detail::rankOf(team.comm()) : 0;
      detail::sumAll(rows.comm(), members.data(), rows.ranks());
      EXPECT_EQ(members[detail::rootOfFactors(rows)], 1);
      EXPECT_GT(members[team.nearestMember()], 0);
    }
  }
}

/// The first is large enough for MUMPS on a part of six ranks, and the second for PT-Scotch.
TEST(ManyRanks, ShareLargeFactorsAndTheirSolves) {
  using detail::Precision;
  const detail::FactorOptions exact{Precision::Double, detail::DirectPackage::Auto};
  if (!hasMumps()) GTEST_SKIP() << "Argand was built without MUMPS";
  const detail::FactorOptions rough{Precision::Single, detail::DirectPackage::Mumps, 1, true};
  for (const auto& [formula, options] :
       {std::pair{withSupports(lattice({23, 23, 23}, 1), 11), exact},
        {lattice({80, 80, 4}, 1), rough}}) {
    const auto family = formula.family(Layout::EmptyRank);
    const auto direct = detail::DirectSolve::analyse<2>(family, options);
    for (const Complex shift : {Complex(-9, 1), Complex(1, 0)}) {
      direct->factor(family, weightsOf({1, shift}));
      EXPECT_LE(errorOfPanel(*direct, formula, family.partition(), shift),
                options.mayBeRough ? 1e-3 : 1e-11);
    }
    // A bad order would leave far more.
    EXPECT_LE(direct->cost().entries, 350.0 * formula.size);
  }
}

}  // namespace
}  // namespace Argand::test
