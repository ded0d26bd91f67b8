// Method I under the host's own Belos solver, with an innermost solver of the host's choice, and
// then again with new values in the same matrices.
//
//     mpirun -np 2 ./under_belos
#include <BelosBlockGmresSolMgr.hpp>
#include <BelosTpetraAdapter.hpp>

#include "Membrane.hpp"

int main(int argc, char** argv) {
  using Argand::MultiVector;
  using Argand::Operator;
  using Teuchos::rcp;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const double omega = 10;
  Argand::SecondOrderModel model = membrane(100);
  const auto mass = rcp(new Argand::CrsMatrix(*model.mass, Teuchos::Copy));
  model.mass = mass;
  const auto system = Argand::System::fromModel(model, omega);

  const auto matrix = rcp(new Argand::BlockOperator(system));
  const auto preconditioner = rcp(new Argand::MethodI(system));
  preconditioner->setParameters(Teuchos::ParameterList().set("Inner Tolerance", 0.05));
  // Any Tpetra::Operator that approximates the inverse will do, such as the host's own MueLu.
  preconditioner->setInnermostFactory([](const Teuchos::RCP<const Argand::CrsMatrix>& definite) {
    auto inverse = rcp(new Argand::SpdSolver(definite));
    inverse->setParameters(Teuchos::ParameterList().set("Innermost", "direct"));
    inverse->compute();
    return inverse;
  });
  preconditioner->initialize();

  const auto b = rcp(new MultiVector(system.getComplexMap(), 1));
  const auto x = rcp(new MultiVector(system.getComplexMap(), 1));
  b->putScalar(1);
  const auto settings = Teuchos::parameterList();
  // Half steps that stop at a tolerance make the preconditioner vary.
  settings->set("Flexible Gmres", true).set("Convergence Tolerance", 1e-9);

  for (const double factor : {1.0, 1.1}) {
    mass->resumeFill();
    mass->scale(factor);
    mass->fillComplete();
    matrix->compute();
    preconditioner->compute();

    x->putScalar(0);
    const auto problem = rcp(new Belos::LinearProblem<double, MultiVector, Operator>(matrix, x, b));
    problem->setRightPrec(preconditioner);
    problem->setProblem();
    Belos::BlockGmresSolMgr<double, MultiVector, Operator> gmres(problem, settings);
    if (gmres.solve() != Belos::Converged || !solves(model, omega, *b, *x)) return 1;
  }
  return 0;
}
