#include <gtest/gtest.h>

#include "argand/solver/Solver.hpp"
#include "support/Helmholtz.hpp"

namespace Argand::test {
namespace {

int helmholtzIterations(const char* method, int grid) {
  const Report report = Helmholtz(grid, 100, 10)
                            .solve(ParameterList().set("Method", method).set("Innermost", "muelu"));
  EXPECT_TRUE(report.converged) << "grid " << grid;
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
