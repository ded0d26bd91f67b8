#include "support/Helmholtz.hpp"

#include <vector>

#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "support/Distributed.hpp"

namespace Argand::test {
namespace {

std::vector<int> neighbours(int grid, int point) {
  std::vector<int> result;
  if (point >= grid) result.push_back(point - grid);
  if (point % grid > 0) result.push_back(point - 1);
  if (point % grid < grid - 1) result.push_back(point + 1);
  if (point < grid * (grid - 1)) result.push_back(point + grid);
  return result;
}

RCP<const CrsMatrix> stencilMatrix(int grid, double centre, double side) {
  const auto map = makeMap(grid * grid);
  auto matrix = Teuchos::rcp(new CrsMatrix(map, 5));
  for (GlobalOrdinal row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
    matrix->insertGlobalValues(row, 1, &centre, &row);
    if (side == 0) continue;
    for (const GlobalOrdinal column : neighbours(grid, row)) {
      matrix->insertGlobalValues(row, 1, &side, &column);
    }
  }
  matrix->fillComplete();
  return matrix;
}

}  // namespace

Helmholtz::Helmholtz(int grid, double sigma1, double sigma2)
    : grid_(grid),
      shift_(Complex(-sigma1, sigma2) / ((grid + 1.0) * (grid + 1.0))),
      w1_(stencilMatrix(grid, 4, -1)),
      w2_(stencilMatrix(grid, -shift_.real(), 0)),
      t_(stencilMatrix(grid, shift_.imag(), 0)) {}

double Helmholtz::residual(const MultiVector& b, const MultiVector& x) const {
  const Dense u = gatherComplex(x);
  Dense product = (4.0 + shift_) * u;
  for (int point = 0; point < u.rows(); ++point) {
    for (const int neighbour : neighbours(grid_, point)) product(point, 0) -= u(neighbour, 0);
  }
  return relativeError(product, gatherComplex(b));
}

Report Helmholtz::solve(const ParameterList& parameters) const {
  const System matrix = system();
  MultiVector b(matrix.getComplexMap(), 1);
  MultiVector x(matrix.getComplexMap(), 1);
  detail::fillRandom(b);
  Report report = Solver(matrix, parameters).solve(b, x);
  EXPECT_NEAR(report.relativeResidual, residual(b, x), 1e-3 * report.relativeResidual + 1e-13);
  return report;
}

}  // namespace Argand::test
