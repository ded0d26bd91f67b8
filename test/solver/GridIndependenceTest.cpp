#include <Tpetra_MultiVector.hpp>
#include <gtest/gtest.h>

#include "argand/linalg/ComplexVector.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Helmholtz.hpp"

namespace Argand::test {
namespace {

int helmholtzIterations(const char* method, int grid) {
  const Helmholtz problem(grid, 100, 10);
  const System system = problem.system();
  MultiVector b(system.getComplexMap(), 1);
  MultiVector x(system.getComplexMap(), 1);
  fillRandom(b);
  Solver solver(system, ParameterList().set("Method", method).set("Innermost", "muelu"));
  const Report report = solver.solve(b, x);
  EXPECT_LE(problem.residual(b, x), 1e-8) << "grid " << grid;
  return report.iterations;
}

class GridIndependence : public testing::TestWithParam<const char*> {};

TEST_P(GridIndependence, IterationsBarelyGrowWithMultigridInnermost) {
  const int coarse = helmholtzIterations(GetParam(), 64);
  const int fine = helmholtzIterations(GetParam(), 256);
  EXPECT_LE(coarse, 35);
  EXPECT_LE(fine, 35);
  EXPECT_LE(fine, coarse + 4);
}

INSTANTIATE_TEST_SUITE_P(, GridIndependence, testing::Values("I", "II", "III"),
                         [](const auto& test) { return std::string(test.param); });

}  // namespace
}  // namespace Argand::test
