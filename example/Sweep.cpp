// The response of the membrane at 60 frequencies, from a few full solves.
//
//     mpirun -np 2 ./sweep
#include <vector>

#include "Membrane.hpp"

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const Argand::SecondOrderModel model = membrane(100);
  const Argand::Sweep sweep(model);

  const auto load = Teuchos::rcp(new Argand::MultiVector(sweep.getComplexMap(), 1));
  load->putScalar(1);
  Argand::SweepRequest request;
  request.omegas = Argand::linearRange(1, 12, 60);
  request.loads = load;
  request.probeUnknowns = {5050};  // a global index, near the centre
  request.solutionsAt = {30};      // a position among the frequencies

  // Points arrive out of order, on every rank.
  std::vector<Argand::SweepPoint> points(request.omegas.size());
  const Argand::SweepReport report =
      sweep.run(request, [&](const Argand::SweepPoint& point) { points[point.index] = point; });
  if (!report.converged) return 1;

  if (Tpetra::getDefaultComm()->getRank() == 0) {
    for (const auto& point : points) {
      std::cout << point.omega << ' ' << std::abs(point.responses[0][0]) << '\n';
    }
    std::cout << report.fullSolves << " full solves\n";
  }
  return solves(model, points[30].omega, *load, *points[30].solution) ? 0 : 1;
}
