#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/multigrid/Multigrid.hpp"
#include "argand/solver/Solver.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"
#include "support/Timers.hpp"

namespace Argand::test {
namespace {

class NewValues : public testing::Test {
 protected:
  static constexpr int grid = 30;

  static RCP<CrsMatrix> copyOf(const RCP<const CrsMatrix>& matrix) {
    return Teuchos::rcp(new CrsMatrix(*matrix, Teuchos::Copy));
  }

  RCP<CrsMatrix> w1 = copyOf(Helmholtz(grid, 0, 0).laplacian());
  RCP<CrsMatrix> w2 = copyOf(Helmholtz(grid, 0, 60).damping());
  RCP<CrsMatrix> t = copyOf(Helmholtz(grid, 0, 10).damping());
  System system = System::fromSplitting(w1, w2, t);
  Dense b = randomComplex(grid * grid, 1, 1);
};

TEST_F(NewValues, CostASolverNoCoarseningAndNoAnalysis) {
  for (const char* method : {"auto", "multigrid", "direct", "I", "III"}) {
    SCOPED_TRACE(method);
    Solver solver(system, ParameterList().set("Method", method));
    const int atFirst = symbolicSteps();
    solver.compute();
    const int before = symbolicSteps();
    EXPECT_GT(before, atFirst);

    rescale(*w1, 2);
    rescale(*w2, 2.5);
    solver.compute();
    MultiVector x(system.getComplexMap(), 1);
    const Report report = solver.solve(scatterComplex(2.0 * b, x.getMap()), x);
    EXPECT_EQ(symbolicSteps(), before);
    EXPECT_LE(Helmholtz(grid, 75, 5).residual(scatterComplex(b, x.getMap()), x), 1e-8);

    x.putScalar(0);
    Solver fresh(system, ParameterList().set("Method", method));
    EXPECT_NEAR(report.iterations, fresh.solve(scatterComplex(b, x.getMap()), x).iterations, 2);
    rescale(*w1, 0.5);
    rescale(*w2, 0.4);
  }
}

TEST_F(NewValues, ReachAnOperatorByComputeAndInitializeForgets) {
  const std::vector<RCP<Preconditioner>> operators{Teuchos::rcp(new Multigrid(system)),
                                                   Teuchos::rcp(new DirectSolver(system)),
                                                   Teuchos::rcp(new MethodI(system))};
  for (const auto& op : operators) {
    SCOPED_TRACE(op->description());
    setUp(*op, ParameterList().set("Precision", "double"));
    const Dense old = applyComplex(*op, b);
    const int before = symbolicSteps();
    for (const auto& matrix : {w1, w2, t}) rescale(*matrix, 2);
    op->compute();
    EXPECT_EQ(symbolicSteps(), before);
    EXPECT_LT(relativeError(applyComplex(*op, b), 0.5 * old), 1e-8);
    op->initialize();
    op->compute();
    EXPECT_GT(symbolicSteps(), before);
  }
}

TEST_F(NewValues, ThatNoLongerSuitTheHierarchyGetANewOne) {
  Solver solver(system, ParameterList().set("Method", "multigrid"));
  solver.compute();
  const int before = symbolicSteps();
  // A congruence, after which the constant is far from smooth.
  Dense weights(grid * grid, 1);
  for (int row = 0; row < weights.rows(); ++row) weights(row, 0) = row < grid * grid / 2 ? 1 : 30;
  const MultiVector scale = scatter(weights, system.getMap());
  for (const auto& matrix : {w1, w2, t}) {
    matrix->leftScale(*scale.getVector(0));
    matrix->rightScale(*scale.getVector(0));
  }
  solver.compute();
  EXPECT_GT(symbolicSteps(), before);
}

}  // namespace
}  // namespace Argand::test
