// A clamped cube of elastic bars. Given the nodes' coordinates, multigrid knows the rigid-body
// modes and needs fewer iterations.
//
//     mpirun -np 2 ./elasticity
#include <algorithm>
#include <array>

#include "Membrane.hpp"

namespace {

using Argand::GlobalOrdinal;
using Point = std::array<int, 3>;
constexpr int points = 16;

Point placeOf(GlobalOrdinal node) {
  const auto k = static_cast<int>(node);
  return {k % points, k / points % points, k / (points * points)};
}

/// Adds a node's rows for the bar to its neighbour one `step` away. Below z = 0 is the support.
void addBar(Argand::CrsMatrix& stiffness, GlobalOrdinal node, const Point& step) {
  const Point from = placeOf(node);
  const Point to{from[0] + step[0], from[1] + step[1], from[2] + step[2]};
  const double square = step[0] * step[0] + step[1] * step[1] + step[2] * step[2];
  if (square == 0 || std::min(to[0], to[1]) < 0 || std::max({to[0], to[1], to[2]}) >= points)
    return;
  const GlobalOrdinal neighbour = to[0] + points * (to[1] + points * to[2]);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      const double entry = step[row] * step[column] / (square * square);
      const std::array<double, 2> values{entry, -entry};
      const std::array<GlobalOrdinal, 2> columns{3 * node + column, 3 * neighbour + column};
      stiffness.insertGlobalValues(3 * node + row, to[2] < 0 ? 1 : 2, values.data(),
                                   columns.data());
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();

  // A node's three unknowns are consecutive and on one rank.
  const auto nodes = Teuchos::rcp(new Argand::Map(points * points * points, 0, comm));
  const auto coordinates = Teuchos::rcp(new Argand::MultiVector(nodes, 3));
  const auto map = Teuchos::rcp(new Argand::Map(3 * nodes->getGlobalNumElements(),
                                                3 * coordinates->getLocalLength(), 0, comm));
  const auto stiffness = Teuchos::rcp(new Argand::CrsMatrix(map, 6 * 26));
  const auto mass = Teuchos::rcp(new Argand::CrsMatrix(map, 1));
  const double lump = 1.0 / (points * points);
  for (auto node = nodes->getMinGlobalIndex(); node <= nodes->getMaxGlobalIndex(); ++node) {
    for (int k = 0; k < 27; ++k) addBar(*stiffness, node, {k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1});
    for (int axis = 0; axis < 3; ++axis) {
      const GlobalOrdinal row = 3 * node + axis;
      mass->insertGlobalValues(row, 1, &lump, &row);
      coordinates->replaceGlobalValue(node, axis, placeOf(node)[axis]);
    }
  }
  stiffness->fillComplete();
  mass->fillComplete();

  Argand::SecondOrderModel model;
  model.stiffness = stiffness;
  model.mass = mass;
  model.lossFactor = 0.02;
  const double omega = 3;
  const auto plain = Argand::System::fromModel(model, omega);

  Argand::NearNullSpace space;
  space.blockSize = 3;
  space.coordinates = coordinates;  // or space.vectors, for modes of the host's own

  for (const Argand::System& system : {plain, plain.withNearNullSpace(space)}) {
    Argand::MultiVector b(system.getComplexMap(), 1);
    Argand::MultiVector x(system.getComplexMap(), 1);
    b.putScalar(1);
    const Argand::Report report =
        Argand::Solver(system, Teuchos::ParameterList().set("Method", "multigrid")).solve(b, x);
    if (comm->getRank() == 0) std::cout << report.iterations << " iterations, ";
    if (!report.converged || !solves(model, omega, b, x)) return 1;
  }
  return 0;
}
