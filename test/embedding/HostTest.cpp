#include <cstdlib>

#include <BelosBlockGmresSolMgr.hpp>
#include <BelosTpetraAdapter.hpp>
#include <MueLu_VerboseObject.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/Argand.hpp"
#include "support/Cavity.hpp"
#include "support/DenseOperator.hpp"
#include "support/Errors.hpp"
#include "support/Helmholtz.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

/// Returns the iterations.
int solveByBelos(const System& system, const RCP<Preconditioner>& preconditioner, bool isFlexible,
                 const MultiVector& b, MultiVector& x) {
  preconditioner->compute();
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MultiVector, Operator>(
      Teuchos::rcp(new BlockOperator(system)), Teuchos::rcpFromRef(x), Teuchos::rcpFromRef(b)));
  problem->setRightPrec(preconditioner);
  problem->setProblem();
  const auto settings = Teuchos::parameterList();
  settings->set("Flexible Gmres", isFlexible).set("Convergence Tolerance", 1e-9);
  Belos::BlockGmresSolMgr<double, MultiVector, Operator> gmres(problem, settings);
  EXPECT_EQ(gmres.solve(), Belos::Converged);
  return gmres.getNumIters();
}

TEST(HostsBelos, TakesEveryOperatorAsItsPreconditioner) {
  const Helmholtz problem(30, 60, 10);
  const System system = problem.system();
  const MultiVector b = scatterComplex(randomComplex(900, 1, 1), system.getComplexMap());
  const auto check = [&](const RCP<Preconditioner>& op, bool isFlexible) {
    MultiVector x(b.getMap(), 1);
    EXPECT_LT(solveByBelos(system, op, isFlexible, b, x), 60) << op->description();
    EXPECT_LE(problem.residual(b, x), 1e-8) << op->description();
  };
  for (const char* method : {"I", "II", "III", "snss"}) check(makeMethod(method, system), true);
  check(Teuchos::rcp(new Multigrid(system)), false);
  check(Teuchos::rcp(new DirectSolver(system)), false);
}

TEST(HostsInnermost, ServesASolver) {
  const Splitting s = randomSplitting(20);
  const System system = s.system(Layout::Gapped);
  std::vector<RCP<const DenseOperator>> made;
  Solver solver(system);
  solver.setInnermostFactory([&](const RCP<const CrsMatrix>& matrix) {
    return made.emplace_back(new DenseOperator(inverse(matrixOf(*matrix)), matrix->getDomainMap()));
  });
  const Dense b = randomComplex(20, 1, 1);
  MultiVector x(system.getComplexMap(), 1);
  EXPECT_EQ(solver.solve(scatterComplex(b, x.getMap()), x).method, "I");
  EXPECT_LE(s.residual(b, x), 1e-8);
  ASSERT_EQ(made.size(), 2U);
  for (const auto& op : made) EXPECT_GT(op->applications(), 0);
}

TEST(HostsGlobals, AreAsTheHostLeftThem) {
  const auto solveInEveryWay = [] {
    for (const char* method : {"multigrid", "III"}) {
      ParameterList parameters = ParameterList().set("Method", method);
      EXPECT_TRUE(Helmholtz(30, 60, 10).solve(parameters).converged);
      parameters.sublist("MueLu").set("aggregation: drop tol", 0.01);
      EXPECT_TRUE(Helmholtz(30, 60, 10).solve(parameters).converged);
    }
    ParameterList smoothing = ParameterList().set("Method", "I").set("Innermost", "ifpack2");
    EXPECT_TRUE(Helmholtz(8, 60, 10).solve(smoothing.set("Ifpack2 Type", "CHEBYSHEV")).converged);
    const Cavity cavity(4);
    MethodI(System::fromModel(cavity.model(), 5).withNearNullSpace(cavity.space())).compute();
  };
  const MueLu::VerbLevel usual = MueLu::VerboseObject::GetDefaultVerbLevel();
  MueLu::VerboseObject::SetDefaultVerbLevel(MueLu::Extreme);
  std::srand(5);
  const int expected = std::rand();
  std::srand(5);
  testing::internal::CaptureStdout();
  solveInEveryWay();
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(std::rand(), expected);
  EXPECT_EQ(MueLu::VerboseObject::GetDefaultVerbLevel(), MueLu::Extreme);
  MueLu::VerboseObject::SetDefaultVerbLevel(usual);
}

TEST(TwoSolvers, DoNotDisturbEachOther) {
  const ParameterList parameters = ParameterList().set("Method", "multigrid");
  const System first = Helmholtz(30, 60, 10).system();
  const MultiVector b = scatterComplex(randomComplex(900, 1, 1), first.getComplexMap());
  MultiVector alone(b.getMap(), 1);
  MultiVector between(b.getMap(), 1);
  const Report expected = Solver(first, parameters).solve(b, alone);

  Solver solver(first, parameters);
  solver.setProgressCallback([&](const Progress& progress) {
    if (progress.iteration != 2) return;
    EXPECT_TRUE(Helmholtz(25, 30, 5).solve(parameters).converged);
  });
  EXPECT_EQ(solver.solve(b, between).iterations, expected.iterations);
  EXPECT_LT(relativeError(gather(between), gather(alone)), 1e-12);
}

TEST(BelosSublist, CannotChangeWhatArgandReliesOn) {
  for (const ParameterList& belos :
       {ParameterList().set("Block Size", 2), ParameterList().set("Flexible Gmres", false)}) {
    ParameterList parameters = ParameterList().set("Method", "I");
    parameters.sublist("Belos") = belos;
    EXPECT_THAT([&] { Helmholtz(5, 60, 10).solve(parameters); },
                refuses<ParameterError>(belos.name(belos.begin())));
  }
}

}  // namespace
}  // namespace Argand::test
