#pragma once
// Stands in for a host code: it assembles a model with Tpetra, and checks a solution without
// Argand.

#include <cmath>
#include <iostream>

#include <Tpetra_Core.hpp>
#include <argand/Argand.hpp>

/// A matrix on a square grid, with `centre` on the diagonal and `side` for the four neighbours.
inline Teuchos::RCP<Argand::CrsMatrix> stencil(int points, double centre, double side) {
  const auto map = Teuchos::rcp(new Argand::Map(points * points, 0, Tpetra::getDefaultComm()));
  auto matrix = Teuchos::rcp(new Argand::CrsMatrix(map, 5));
  for (auto row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
    const auto add = [&](Argand::GlobalOrdinal column, double value) {
      if (value != 0) matrix->insertGlobalValues(row, 1, &value, &column);
    };
    add(row, centre);
    if (row % points > 0) add(row - 1, side);
    if (row % points < points - 1) add(row + 1, side);
    if (row / points > 0) add(row - points, side);
    if (row / points < points - 1) add(row + points, side);
  }
  matrix->fillComplete();
  return matrix;
}

/// A clamped unit square with 2% structural damping. Its first resonance is at 4.44 rad/s.
inline Argand::SecondOrderModel membrane(int points) {
  const double h = 1.0 / (points + 1);
  Argand::SecondOrderModel model;
  model.stiffness = stencil(points, 4, -1);
  model.mass = stencil(points, h * h, 0);
  model.lossFactor = 0.02;
  return model;
}

/// Prints the relative residual of ((1 + i eta) K - omega^2 M) x = b, and says whether it is small.
inline bool solves(const Argand::SecondOrderModel& model, double omega,
                   const Argand::MultiVector& b, const Argand::MultiVector& x) {
  // The columns are the real and the imaginary part.
  const auto partsOf = [&](const Argand::MultiVector& z) {
    Argand::MultiVector parts(model.mass->getDomainMap(), 2);
    Argand::splitParts(z, *parts.getVectorNonConst(0), *parts.getVectorNonConst(1));
    return parts;
  };
  const Argand::MultiVector u = partsOf(x);
  Argand::MultiVector r = partsOf(b);
  const double eta = model.lossFactor;
  model.stiffness->apply(u, r, Teuchos::NO_TRANS, -1, 1);
  model.mass->apply(u, r, Teuchos::NO_TRANS, omega * omega, 1);
  model.stiffness->apply(*u.getVector(1), *r.getVectorNonConst(0), Teuchos::NO_TRANS, eta, 1);
  model.stiffness->apply(*u.getVector(0), *r.getVectorNonConst(1), Teuchos::NO_TRANS, -eta, 1);
  const double residual =
      std::hypot(r.getVector(0)->norm2(), r.getVector(1)->norm2()) / b.getVector(0)->norm2();
  if (b.getMap()->getComm()->getRank() == 0) std::cout << "residual " << residual << '\n';
  return residual <= 1e-8;
}
