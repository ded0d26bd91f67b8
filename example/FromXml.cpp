// The same solve, configured by a file. `argand parameters` lists what a file may hold.
//
//     mpirun -np 2 ./from_xml parameters/method-iii.xml
#include "Membrane.hpp"

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();
  try {
    if (argc != 2) throw Argand::InputError("usage: from_xml PARAMETER_FILE");
    // A sublist of the host's own parameters does as well.
    const Teuchos::ParameterList parameters = Argand::readParameters(argv[1], *comm);

    const Argand::SecondOrderModel model = membrane(100);
    const double omega = 10;
    const auto system = Argand::System::fromModel(model, omega);
    Argand::MultiVector b(system.getComplexMap(), 1);
    Argand::MultiVector x(system.getComplexMap(), 1);
    b.putScalar(1);

    const Argand::Report report = Argand::Solver(system, parameters).solve(b, x);
    if (comm->getRank() == 0) {
      std::cout << report.method << ", " << report.iterations << " iterations\n";
    }
    return report.converged && solves(model, omega, b, x) ? 0 : 1;
  } catch (const Argand::Error& error) {
    // Every rank gets the same exception, so none is left waiting.
    if (comm->getRank() == 0) std::cerr << error.what() << '\n';
    return 2;
  }
}
