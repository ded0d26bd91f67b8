// A host that solves [W -T; T W] through Stratimikos. One call lets its XML choose Argand.
//
//     mpirun -np 2 ./through_stratimikos parameters/stratimikos-solver.xml
//     mpirun -np 2 ./through_stratimikos parameters/stratimikos-preconditioner.xml
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultScaledAdjointLinearOp.hpp>
#include <Thyra_LinearOpWithSolveFactoryHelpers.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>
#include <Thyra_VectorStdOps.hpp>
#include <argand/stratimikos/Stratimikos.hpp>

#include "Membrane.hpp"

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const bool prints = Tpetra::getDefaultComm()->getRank() == 0;
  if (argc != 2) {
    if (prints) std::cerr << "usage: through_stratimikos PARAMETER_FILE\n";
    return 2;
  }

  // The host's own operator: damped Helmholtz, in 2 x 2 blocks.
  const auto block = [](const Teuchos::RCP<const Argand::Operator>& matrix) {
    return Thyra::createConstLinearOp(matrix);
  };
  const auto w = block(stencil(100, 4 - 0.01, -1));
  const auto t = block(stencil(100, 0.001, 0));
  const auto matrix = Thyra::block2x2(w, Thyra::scale(-1.0, t), t, w);

  Stratimikos::DefaultLinearSolverBuilder builder;
  Argand::registerWithStratimikos(builder);  // the only line that names Argand
  builder.setParameterList(Teuchos::getParametersFromXmlFile(argv[1]));
  const auto solver = Thyra::linearOpWithSolve(*builder.createLinearSolveStrategy(""), matrix);

  const auto b = Thyra::createMember(matrix->range());
  const auto x = Thyra::createMember(matrix->domain());
  Thyra::assign(b.ptr(), 1.0);
  Thyra::assign(x.ptr(), 0.0);
  const auto status = Thyra::solve<double>(*solver, Thyra::NOTRANS, *b, x.ptr());

  const auto r = b->clone_v();
  Thyra::apply<double>(*matrix, Thyra::NOTRANS, *x, r.ptr(), -1, 1);
  const double residual = Thyra::norm(*r) / Thyra::norm(*b);
  if (prints) std::cout << status.message << "\nresidual " << residual << '\n';
  return residual <= 1e-8 ? 0 : 1;
}
