#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>

#include <Teuchos_DefaultMpiComm.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <gmock/gmock.h>

#include "argand/core/detail/Compatibility.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/GridShare.hpp"
#include "argand/linalg/detail/FillRandom.hpp"

namespace Argand::Gallery {
namespace {

using detail::GridShare;
using detail::Offset;
using detail::Place;
using testing::ElementsAre;

std::array<int, 3> ranksAlongAxes(const Place& extents, int ranks) {
  const Place grid = detail::rankGrid(extents, ranks);
  return {grid[0], grid[1], grid[2]};
}

TEST(Blocks, HaveTheLeastSurface) {
  const Place cube{{100, 100, 100}};
  EXPECT_THAT(ranksAlongAxes(cube, 2), ElementsAre(1, 1, 2));
  EXPECT_THAT(ranksAlongAxes(cube, 6), ElementsAre(1, 2, 3));
  EXPECT_THAT(ranksAlongAxes(cube, 16), ElementsAre(2, 2, 4));
  EXPECT_THAT(ranksAlongAxes(cube, 17), ElementsAre(1, 1, 17));
  EXPECT_THAT(ranksAlongAxes(cube, 360), ElementsAre(5, 8, 9));
  EXPECT_THAT(ranksAlongAxes(cube, 4096), ElementsAre(16, 16, 16));
  EXPECT_THAT(ranksAlongAxes({{100, 1, 100}}, 24), ElementsAre(4, 1, 6));
  EXPECT_THAT(ranksAlongAxes({{2, 2, 2}}, 64), ElementsAre(2, 2, 16));
}

TEST(Blocks, HoldEveryNodeOnceOnAnyNumberOfRanks) {
  for (const Place& extents : {Place{{1, 1, 1}}, {{3, 3, 2}}, {{7, 7, 7}}, {{12, 1, 12}}}) {
    for (int ranks = 1; ranks <= 64; ++ranks) {
      std::vector<Offset> nodes;
      std::vector<Offset> keys;
      for (int rank = 0; rank < ranks; ++rank) {
        const GridShare share(extents, ranks, rank);
        for (Offset k = 0; k < share.size(); ++k) {
          const Place place = share.placeOf(k);
          EXPECT_EQ(share.localAt(place), k);
          EXPECT_TRUE(k == 0 || share.globalAt(place) > nodes.back());
          nodes.push_back(share.globalAt(place));
          keys.push_back(share.sortKeyAt(place));
        }
      }
      EXPECT_TRUE(std::is_sorted(keys.begin(), keys.end())) << ranks;
      std::vector<Offset> all(Offset{extents[0]} * extents[1] * extents[2]);
      std::iota(all.begin(), all.end(), 0);
      std::sort(nodes.begin(), nodes.end());
      EXPECT_EQ(nodes, all) << ranks;
    }
  }
}

// The worst case is 11 x 11 pillars, of which one is 10 x 10 nodes wide.
TEST(Blocks, AreNearlyEqualInSize) {
  for (int ranks = 1; ranks <= 150; ++ranks) {
    for (int rank = 0; rank < ranks; ++rank) {
      EXPECT_LT(GridShare({{100, 100, 100}}, ranks, rank).size(), 1.25e6 / ranks) << ranks;
    }
  }
}

TEST(Blocks, AreSlabsOnlyOnFewRanks) {
  const auto comm = Tpetra::getDefaultComm();
  const auto matrix = helmholtz({12, 3}, 1, 1, comm).splitting.value().w1;
  const int ranks = comm->getSize();
  if (ranks <= 3) {
    EXPECT_TRUE(matrix->getRowMap()->isContiguous());
  } else if (ranks == 4 || ranks == 8) {
    // A slab would reach up to two planes of 144 points.
    const int ghosts = ranks == 4 ? 2 * 72 : 3 * 36;
    EXPECT_EQ(detail::localSize(*matrix->getColMap()), 1728 / ranks + ghosts);
  }
}

std::map<GlobalOrdinal, double> rowOf(const CrsMatrix& matrix, GlobalOrdinal row) {
  CrsMatrix::local_inds_host_view_type columns;
  CrsMatrix::values_host_view_type values;
  matrix.getLocalRowView(matrix.getRowMap()->getLocalElement(row), columns, values);
  EXPECT_TRUE(std::is_sorted(columns.data(), columns.data() + columns.size()));
  std::map<GlobalOrdinal, double> entries;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    entries[matrix.getColMap()->getGlobalElement(columns(k))] = values(k);
  }
  return entries;
}

void expectPartOf(const RCP<const CrsMatrix>& whole, const RCP<const CrsMatrix>& part) {
  ASSERT_EQ(part.is_null(), whole.is_null());
  if (whole.is_null()) return;
  EXPECT_EQ(part->getGlobalNumRows(), whole->getGlobalNumRows());
  for (LocalOrdinal k = 0; k < detail::localSize(*part->getRowMap()); ++k) {
    const GlobalOrdinal row = part->getRowMap()->getGlobalElement(k);
    EXPECT_EQ(rowOf(*part, row), rowOf(*whole, row)) << "row " << row;
  }
}

void expectPartOf(const RCP<const MultiVector>& whole, const RCP<const MultiVector>& part) {
  ASSERT_EQ(part.is_null(), whole.is_null());
  if (whole.is_null()) return;
  EXPECT_EQ(part->getGlobalLength(), whole->getGlobalLength());
  for (std::size_t j = 0; j < whole->getNumVectors(); ++j) {
    const auto all = whole->getData(j);
    const auto own = part->getData(j);
    for (int k = 0; k < own.size(); ++k) {
      EXPECT_EQ(own[k], all[part->getMap()->getGlobalElement(k)]);
    }
  }
}

RCP<const MultiVector> randomLoad(const Problem& problem) {
  const auto load = Teuchos::rcp(new MultiVector(problem.system.getComplexMap(), 1));
  detail::fillRandom(*load);
  return load;
}

void expectSameAsOnOneRank(const std::function<Problem(const RCP<const Comm>&)>& make) {
  const Problem whole = make(Teuchos::rcp(new Teuchos::MpiComm<int>(MPI_COMM_SELF)));
  const Problem part = make(Tpetra::getDefaultComm());
  if (whole.model && part.model) {
    expectPartOf(whole.model->stiffness, part.model->stiffness);
    expectPartOf(whole.model->mass, part.model->mass);
    expectPartOf(whole.model->damping, part.model->damping);
  } else {
    expectPartOf(whole.splitting.value().w1, part.splitting.value().w1);
    expectPartOf(whole.splitting.value().w2, part.splitting.value().w2);
    expectPartOf(whole.splitting.value().t, part.splitting.value().t);
  }
  expectPartOf(whole.rightHandSide, part.rightHandSide);
  expectPartOf(whole.solution, part.solution);
  expectPartOf(whole.nearNullSpace.coordinates, part.nearNullSpace.coordinates);
  expectPartOf(randomLoad(whole), randomLoad(part));
}

// Of the sizes, one leaves ranks empty, one ends blocks inside a plane, and one between planes.
TEST(Blocks, GiveTheFiniteDifferencesOfOneRank) {
  for (const Grid& grid : {Grid{1, 2}, {5, 2}, {6, 2}, {1, 3}, {5, 3}, {6, 3}}) {
    expectSameAsOnOneRank([&](const auto& comm) { return damped(grid, 3, comm); });
    expectSameAsOnOneRank([&](const auto& comm) { return helmholtzSource(grid, 9, 2, comm); });
  }
}

TEST(Blocks, GiveTheFiniteElementsOfOneRank) {
  for (const int cells : {1, 3, 4}) {
    expectSameAsOnOneRank([&](const auto& comm) { return elasticity(cells, 1, comm); });
    expectSameAsOnOneRank([&](const auto& comm) { return acoustics(cells, 1, comm); });
  }
}

}  // namespace
}  // namespace Argand::Gallery
