// Multigrid on a model with two unknowns a node.
#include <array>

#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Distributed.hpp"
#include "support/Errors.hpp"

namespace Argand::test {
namespace {

/// A square lattice of unit masses, braced by bars along its edges and diagonals, and held on one
/// side.
class Truss : public testing::Test {
 protected:
  static constexpr int side = 48;

  Truss() {
    const Map nodes(GlobalOrdinal{side} * side, 0, world());
    const auto map = makeComplexMap(nodes);  // also two consecutive unknowns for each node
    const auto stiffness = Teuchos::rcp(new CrsMatrix(map, 40));
    const auto mass = Teuchos::rcp(new CrsMatrix(map, 1));
    const auto places = Teuchos::rcp(new MultiVector(Teuchos::rcp(new Map(nodes)), 2));
    for (GlobalOrdinal node = nodes.getMinGlobalIndex(); node <= nodes.getMaxGlobalIndex();
         ++node) {
      const std::array<GlobalOrdinal, 2> place = {node % side, node / side};
      for (const int axis : {0, 1}) {
        const GlobalOrdinal row = 2 * node + axis;
        places->replaceGlobalValue(node, axis, static_cast<double>(place.at(axis)));
        mass->insertGlobalValues(row, Teuchos::tuple(row), Teuchos::tuple(1.0));
        for (int bar = 0; bar < 9; ++bar) addBar(*stiffness, row, {bar % 3 - 1, bar / 3 - 1});
      }
    }
    stiffness->fillComplete();
    mass->fillComplete();
    model = {stiffness, mass, {}, 0.02};
    coordinates = places;
  }

  static void addBar(CrsMatrix& stiffness, GlobalOrdinal row, std::array<int, 2> step) {
    const GlobalOrdinal x = row / 2 % side + step[0];
    const GlobalOrdinal y = row / 2 / side + step[1];
    if (x < 0 || x >= side || y >= side) return;
    for (const int axis : {0, 1}) {
      const double value = step.at(row % 2) * step.at(axis);
      stiffness.insertGlobalValues(row, Teuchos::tuple(row - row % 2 + axis),
                                   Teuchos::tuple(value));
      if (y < 0) continue;
      stiffness.insertGlobalValues(row, Teuchos::tuple(2 * (x + side * y) + axis),
                                   Teuchos::tuple(-value));
    }
  }

  Report solve(const NearNullSpace& space) const {
    const System system = System::fromModel(model, omega).withNearNullSpace(space);
    MultiVector b(system.getComplexMap(), 1);
    MultiVector x(system.getComplexMap(), 1);
    detail::fillRandom(b);
    Report report = Solver(system, ParameterList().set("Method", "multigrid")).solve(b, x);

    MultiVector parts(system.getMap(), 2);
    MultiVector forces(system.getMap(), 2);
    splitParts(x, *parts.getVectorNonConst(0), *parts.getVectorNonConst(1));
    model.stiffness->apply(parts, forces);
    const Dense product = gather(forces);
    const Dense ax =
        Complex(1, model.lossFactor) * (product.select({0}) + i * product.select({1})) -
        omega * omega * gatherComplex(x);
    EXPECT_LE(relativeError(ax, gatherComplex(b)), 1e-8);
    return report;
  }

  double omega = 0.12;
  SecondOrderModel model;
  RCP<const MultiVector> coordinates;
};

TEST_F(Truss, ConvergesFastWithRigidBodyModes) {
  EXPECT_LE(solve({2, coordinates, {}}).iterations, 30);
}

TEST_F(Truss, IsRecognizedWithoutItsBlockSize) {
  const Report inferred = solve({});
  EXPECT_THAT(inferred.notes, says("2 unknowns to a node"));
  EXPECT_EQ(inferred.iterations, solve({2, {}, {}}).iterations);
  EXPECT_LE(inferred.iterations, 60);
}

}  // namespace
}  // namespace Argand::test
