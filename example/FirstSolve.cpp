// One frequency of a damped membrane, with the default settings.
//
//     mpirun -np 2 ./first_solve
#include "Membrane.hpp"

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);  // the host starts MPI and Kokkos
  const Argand::SecondOrderModel model = membrane(200);
  const double omega = 15;

  const auto system = Argand::System::fromModel(model, omega);

  // A complex vector is a real one with its two parts interleaved.
  Argand::MultiVector real(system.getMap(), 1);
  const Argand::MultiVector imaginary(system.getMap(), 1);
  real.putScalar(1);
  Argand::MultiVector b(system.getComplexMap(), 1);
  Argand::MultiVector x(system.getComplexMap(), 1);
  Argand::joinParts(real, imaginary, b);

  Argand::Solver solver(system);
  const Argand::Report report = solver.solve(b, x);

  if (Tpetra::getDefaultComm()->getRank() == 0) {
    std::cout << report.method << ", " << report.iterations << " iterations\n";
    for (const std::string& note : report.notes) std::cout << note << '\n';
  }
  return report.converged && solves(model, omega, b, x) ? 0 : 1;
}
