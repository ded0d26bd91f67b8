#include "TimedSolve.hpp"

#include <iomanip>

#include <Tpetra_Vector.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/solver/Solver.hpp"

namespace Argand::Driver {
namespace {

double relativeError(const MultiVector& x, const MultiVector& exact) {
  MultiVector difference(x, Teuchos::Copy);
  difference.update(-1, exact, 1);
  return difference.getVector(0)->norm2() / exact.getVector(0)->norm2();
}

Outcome solve(const Model& model, double omega, const ParameterList& parameters,
              ProgressLine& progress) {
  const MultiVector& b = *model.rightHandSides;
  const std::size_t columns = b.getNumVectors();
  progress.show("setting up");
  const double start = MPI_Wtime();
  Solver solver(model.systemAt(omega), parameters);
  solver.setProgressCallback([&](const Progress& now) {
    progress.update(detail::text(
        columns > 1 ? detail::text("column ", now.column + 1, " of ", columns, ", ") : "",
        "iteration ", now.iteration, ", residual ", scientific(now.relativeResidual)));
  });
  const auto x = Teuchos::rcp(new MultiVector(b.getMap(), columns));
  Report report = solver.solve(b, *x);
  const double seconds = secondsSince(start, *b.getMap()->getComm());
  report.setupSeconds = std::max(0.0, seconds - report.solveSeconds);
  progress.clear();
  return {report, x, std::nullopt};
}

}  // namespace

Outcome timedSolve(const Model& model, double omega, const ParameterList& parameters,
                   ProgressLine& progress) {
  // The solver is gone before the error takes memory of its own.
  Outcome outcome = solve(model, omega, parameters, progress);
  if (!model.solution.is_null()) {
    outcome.relativeError = relativeError(*outcome.solution, *model.solution);
  }
  return outcome;
}

double secondsSince(double start, const Comm& comm) {
  return detail::maxAll(detail::rawComm(comm), MPI_Wtime() - start);
}

std::string scientific(double value) {
  return detail::text(std::scientific, std::setprecision(2), value);
}

}  // namespace Argand::Driver
