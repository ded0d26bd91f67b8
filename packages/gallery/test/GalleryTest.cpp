#include <cmath>

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <gmock/gmock.h>

#include "argand/core/Error.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/linalg/ComplexVector.hpp"

namespace Argand::Gallery {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// The smallest leave ranks empty, or with less than one line of the grid.
const std::vector<Grid> grids = {{1, 2}, {2, 2}, {7, 2}, {1, 3}, {2, 3}, {5, 3}};

double norm(const MultiVector& x) { return x.getVector(0)->norm2(); }

/// The eigenvector of L with wave numbers `waves`, and its eigenvalue.
std::pair<MultiVector, double> mode(const Grid& grid, const RCP<const Map>& map, int waves) {
  const double angle = std::acos(-1.0) / (grid.points + 1);
  MultiVector vector(map, 1);
  double eigenvalue = 0;
  vector.putScalar(1);
  const auto entries = vector.getDataNonConst(0);
  for (int axis = 0, stride = 1; axis < grid.dimension; ++axis, stride *= grid.points) {
    const int wave = waves / stride % grid.points + 1;
    eigenvalue += 2 - 2 * std::cos(wave * angle);
    for (int k = 0; k < entries.size(); ++k) {
      const GlobalOrdinal position = map->getGlobalElement(k) / stride % grid.points + 1;
      entries[k] *= std::sin(wave * angle * position);
    }
  }
  return {vector, eigenvalue};
}

/// A full set of eigenpairs determines `matrix` as ofLaplacian L + ofIdentity I.
void expectMatrix(const CrsMatrix& matrix, const Grid& grid, double ofLaplacian,
                  double ofIdentity) {
  const int size = std::lround(std::pow(grid.points, grid.dimension));
  ASSERT_EQ(matrix.getGlobalNumRows(), size);
  for (int waves = 0; waves < size; ++waves) {
    const auto [vector, eigenvalue] = mode(grid, matrix.getDomainMap(), waves);
    MultiVector difference(vector, Teuchos::Copy);
    const double expected = ofLaplacian * eigenvalue + ofIdentity;
    matrix.apply(vector, difference, Teuchos::NO_TRANS, 1, -expected);
    EXPECT_LE(norm(difference), 1e-13 * expected * norm(vector));
  }
}

/// ||b - sum of weight * matrix * x|| / ||b||, from Tpetra's own products.
double residualOfSolution(const Problem& problem,
                          const std::vector<std::pair<Complex, RCP<const CrsMatrix>>>& terms) {
  const auto map = problem.system.getMap();
  MultiVector xRe(map, 1), xIm(map, 1), rRe(map, 1), rIm(map, 1);
  splitParts(*problem.solution, xRe, xIm);
  splitParts(*problem.rightHandSide, rRe, rIm);
  for (const auto& [weight, matrix] : terms) {
    matrix->apply(xRe, rRe, Teuchos::NO_TRANS, -weight.real(), 1);
    matrix->apply(xIm, rRe, Teuchos::NO_TRANS, weight.imag(), 1);
    matrix->apply(xRe, rIm, Teuchos::NO_TRANS, -weight.imag(), 1);
    matrix->apply(xIm, rIm, Teuchos::NO_TRANS, -weight.real(), 1);
  }
  return std::hypot(norm(rRe), norm(rIm)) / norm(*problem.rightHandSide);
}

TEST(Gallery, DampedIsExample1) {
  for (const Grid& grid : grids) {
    const Problem problem = damped(grid, 3, Tpetra::getDefaultComm());
    const SecondOrderModel& model = problem.model.value();
    expectMatrix(*model.stiffness, grid, std::pow(grid.points + 1, 2), 0);
    expectMatrix(*model.mass, grid, 0, 1);
    EXPECT_EQ(model.massLossFactor, 5);
    EXPECT_EQ(model.rayleighStiffness, 0.02);
    EXPECT_LT(residualOfSolution(problem, {{{1, 0.06}, model.stiffness}, {{-9, 45}, model.mass}}),
              1e-14);
  }
}

TEST(Gallery, HelmholtzIsExample2) {
  for (const Grid& grid : grids) {
    const Problem problem = helmholtz(grid, 100, 10, Tpetra::getDefaultComm());
    const auto& [w1, w2, t] = problem.splitting.value();
    const double h = 1.0 / (grid.points + 1);
    expectMatrix(*w1, grid, 1, 0);
    expectMatrix(*w2, grid, 0, 100 * h * h);
    expectMatrix(*t, grid, 0, 10 * h * h);
    EXPECT_LT(residualOfSolution(problem, {{1, w1}, {-1, w2}, {{0, 1}, t}}), 1e-14);
    for (const double entry : problem.solution->getData(0)) EXPECT_EQ(entry, 1);
  }
}

TEST(Gallery, HelmholtzSourceIsExample3) {
  for (const int dimension : {2, 3}) {
    const Problem problem = helmholtzSource({3, dimension}, 100, 10, Tpetra::getDefaultComm());
    EXPECT_TRUE(problem.solution.is_null());
    const auto b = problem.rightHandSide->getData(0);
    for (int k = 0; 2 * k < b.size(); ++k) {
      const auto point =
          std::div(static_cast<int>(problem.system.getMap()->getGlobalElement(k) % 9), 3);
      const Complex expected = std::exp(Complex(point.rem + 1, point.quot + 1) / 4.0) / 16.0;
      EXPECT_LT(std::abs(Complex(b[2 * k], b[2 * k + 1]) - expected), 1e-15);
    }
  }
}

TEST(Gallery, RefusesArgumentsOutOfRange) {
  const auto comm = Tpetra::getDefaultComm();
  const auto refusal = [](const char* words) {
    return ThrowsMessage<InputError>(HasSubstr(words));
  };
  EXPECT_THAT([&] { damped({0, 2}, 1, comm); }, refusal("0 points"));
  EXPECT_THAT([&] { damped({4, 1}, 1, comm); }, refusal("2 or 3"));
  EXPECT_THAT([&] { damped({2000000000, 3}, 1, comm); }, refusal("smaller grid"));
  EXPECT_THAT([&] { damped({4, 2}, NAN, comm); }, refusal("omega"));
  EXPECT_THAT([&] { helmholtz({4, 2}, -1, 1, comm); }, refusal("sigma1"));
}

}  // namespace
}  // namespace Argand::Gallery
