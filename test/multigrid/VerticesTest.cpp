// The first coarse space of quadratic elements, on tensor grids for which it is known exactly.
#include <gtest/gtest.h>

#include "argand/multigrid/detail/coarsening/Neighbourhoods.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

Dense kronecker(const Dense& a, const Dense& b) {
  Dense result(a.rows() * b.rows(), a.columns() * b.columns());
  for (int r = 0; r < result.rows(); ++r) {
    for (int c = 0; c < result.columns(); ++c)
      result(r, c) = a(r / b.rows(), c / b.columns()) * b(r % b.rows(), c % b.columns());
  }
  return result;
}

/// Lagrange's quadratic elements of growing length, along as many axes as are added.
struct QuadraticGrid {
  void addAxis(int elements, double length) {
    constexpr double bending[3][3] = {{7, -8, 1}, {-8, 16, -8}, {1, -8, 7}};
    constexpr double inertia[3][3] = {{4, 2, -1}, {2, 16, 2}, {-1, 2, 4}};
    const int nodes = 2 * elements + 1;
    Dense k(nodes, nodes);
    Dense m(nodes, nodes);
    Dense p(nodes, elements + 1);
    Dense x(nodes, 1);
    Dense ones(nodes, 1);
    for (int e = 0; e < elements; ++e, length *= 1.3) {
      for (int r = 0; r < 3; ++r) {
        for (int c = 0; c < 3; ++c) {
          k(2 * e + r, 2 * e + c) += bending[r][c] / (3 * length);
          m(2 * e + r, 2 * e + c) += inertia[r][c] * length / 30;
        }
        p(2 * e + r, e) = 1 - r / 2.0;
        p(2 * e + r, e + 1) = r / 2.0;
        x(2 * e + r, 0) = x(2 * e, 0) + r * length / 2;
        ones(2 * e + r, 0) = 1;
      }
    }
    for (Dense& axis : axes) axis = kronecker(axis, ones);
    axes.push_back(kronecker(uniform, x));
    uniform = kronecker(uniform, ones);
    stiffness = kronecker(stiffness, m) + kronecker(mass, k);
    mass = kronecker(mass, m);
    linear = kronecker(linear, p);
  }

  Dense stiffness = Dense(1, 1);
  Dense mass = Dense::identity(1);
  Dense linear = Dense::identity(1);  ///< the interpolation from the vertices
  Dense uniform = Dense::identity(1);
  std::vector<Dense> axes;
};

enum class Evidence { Coordinates, Mass, Stiffness };

Dense firstProlongator(const QuadraticGrid& grid, int blockSize, Evidence evidence, Layout layout,
                       int rowsPerRank) {
  const int nodes = grid.mass.rows();
  const auto map = mapOfNodes(nodes, blockSize, layout);
  const Dense identity = Dense::identity(blockSize);
  Dense coupled = identity;
  if (blockSize > 1) coupled(0, 1) = coupled(1, 0) = 0.2;
  const Dense mass = evidence == Evidence::Mass ? grid.mass : dense::diagonal(grid.mass);
  NearNullSpace space{blockSize, {}, {}};
  if (evidence == Evidence::Coordinates) {
    Dense points(nodes, static_cast<int>(grid.axes.size()));
    for (int node = 0; node < nodes; ++node) {
      for (int axis = 0; axis < points.columns(); ++axis)
        points(node, axis) = grid.axes[axis](node, 0);
    }
    space.coordinates =
        Teuchos::rcp(new MultiVector(scatter(points, mapOfNodes(nodes, 1, layout))));
  }
  const detail::Weights second = detail::Weights::unit(1);
  detail::Hierarchy hierarchy(
      familyOf({kronecker(grid.stiffness, coupled), kronecker(mass, identity)}, map),
      {detail::Weights::unit(0), second, detail::makeLayout(space, *map), rowsPerRank},
      detail::makeVerticesFirst(detail::makeAggregation({}), second));
  EXPECT_TRUE(hierarchy.coarsen());
  EXPECT_TRUE(hierarchy[1].isOnVertices);
  return prolongatorOf(hierarchy);
}

TEST(Vertices, CarryExactlyTheLinearElementsByCoordinatesAndByAConsistentMass) {
  QuadraticGrid plane;
  plane.addAxis(5, 1);
  plane.addAxis(4, 0.7);
  QuadraticGrid wall;  // one thin element through it
  wall.addAxis(3, 1);
  wall.addAxis(2, 1.1);
  wall.addAxis(1, 0.1);
  for (const auto& [grid, blockSize] : {std::pair{&plane, 1}, {&plane, 2}, {&wall, 1}}) {
    const Dense exact = kronecker(grid->linear, Dense::identity(blockSize));
    for (const Evidence evidence : {Evidence::Coordinates, Evidence::Mass}) {
      for (const auto& [layout, rowsPerRank] :
           {std::pair{Layout::Uniform, 1}, {Layout::Uniform, 1000}, {Layout::EmptyRank, 1}}) {
        const Dense p = firstProlongator(*grid, blockSize, evidence, layout, rowsPerRank);
        ASSERT_EQ(p.columns(), exact.columns()) << layout;
        EXPECT_LE(relativeError(p, exact), 1e-14) << layout << ' ' << static_cast<int>(evidence);
      }
    }
  }
}

TEST(Vertices, KeepConstantsAndFewNodesByTheStiffnessAlone) {
  QuadraticGrid grid;
  grid.addAxis(8, 1);
  grid.addAxis(8, 1);
  const Dense p = firstProlongator(grid, 1, Evidence::Stiffness, Layout::Uniform, 1);
  EXPECT_LT(p.columns(), 0.45 * p.rows());
  Dense ones(p.columns(), 1);
  for (int k = 0; k < ones.rows(); ++k) ones(k, 0) = 1;
  EXPECT_LE(relativeError(p * ones, grid.uniform), 1e-14);
}

TEST(Vertices, AreNotSoughtInAStencil) {
  for (const int blockSize : {1, 3})
    EXPECT_FALSE(detail::looksQuadratic(*(*SpringGrid(8, blockSize).hierarchy(1))[0].nodes));
}

}  // namespace
}  // namespace Argand::test
