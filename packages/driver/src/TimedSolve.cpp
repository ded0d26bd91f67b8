#include "TimedSolve.hpp"

#include <Tpetra_Vector.hpp>

#include "Summary.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Memory.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/solver/Solver.hpp"

namespace Argand::Driver {
namespace {

double relativeError(const MultiVector& x, const MultiVector& exact) {
  MultiVector difference(x, Teuchos::Copy);
  difference.update(-1, exact, 1);
  return difference.getVector(0)->norm2() / exact.getVector(0)->norm2();
}

/// The busiest rank's calls from `start` to `end`, for each of `steps`.
std::optional<Traffic> busiest(MPI_Comm comm, const std::optional<Traffic>& start,
                               const std::optional<Traffic>& end, int steps) {
  if (!start || !end || steps < 1) return {};
  const auto most = [&](double Traffic::*kind) {
    return detail::maxAll(comm, *end.*kind - *start.*kind) / steps;
  };
  return Traffic{most(&Traffic::messages), most(&Traffic::reductions),
                 most(&Traffic::otherCollectives)};
}

Outcome solve(const Model& model, double omega, const ParameterList& parameters,
              ProgressLine& progress) {
  const MultiVector& b = *model.rightHandSides;
  const std::size_t columns = b.getNumVectors();
  progress.show("setting up");
  const double start = MPI_Wtime();
  const auto atStart = trafficSoFar();
  Solver solver(model.systemAt(omega), parameters);
  solver.expectLoads(static_cast<int>(columns));
  solver.compute();
  const auto afterSetup = trafficSoFar();
  std::optional<Traffic> afterFirstIteration;
  std::optional<Traffic> afterLastIteration;
  solver.setProgressCallback([&](const Progress& now) {
    if (now.column == 0)
      (now.iteration == 1 ? afterFirstIteration : afterLastIteration) = trafficSoFar();
    progress.update(detail::text(
        columns > 1 ? detail::text("column ", now.column + 1, " of ", columns, ", ") : "",
        "iteration ", now.iteration, ", residual ", scientific(now.relativeResidual)));
  });
  const auto x = Teuchos::rcp(new MultiVector(b.getMap(), columns));
  Report report = solver.solve(b, *x);
  const double seconds = secondsSince(start, *b.getMap()->getComm());
  report.setupSeconds = std::max(0.0, seconds - report.solveSeconds);
  progress.clear();
  MPI_Comm comm = detail::rawComm(*b.getMap()->getComm());
  return {report,
          x,
          std::nullopt,
          busiest(comm, atStart, afterSetup, 1),
          busiest(comm, afterFirstIteration, afterLastIteration, report.columns[0].iterations - 1),
          detail::maxAll(comm, detail::peakMemoryBytes())};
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

}  // namespace Argand::Driver
