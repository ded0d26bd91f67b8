#include "argand/solver/detail/ColumnSolve.hpp"

#include <cmath>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/krylov/detail/Cycle.hpp"
#include "argand/system/detail/TrueResidual.hpp"

namespace Argand::detail {
namespace {

/// As many iterations as fit in half of the free memory, at two vectors each.
int affordableRestart(MPI_Comm comm, std::size_t length) {
  const double fit =
      memoryShare(comm) / 2 / (2 * sizeof(double) * (static_cast<double>(length) + 1));
  return static_cast<int>(std::clamp(minAll(comm, fit), 10.0, 1000.0));
}

void runCycle(CycleTask task, const Options& options) {
  if (options.outerIteration == "stationary") return stationary(task);
  const int restart =
      options.restart > 0 ? options.restart : affordableRestart(task.pool.comm(), task.b.size());
  task.maxIterations = std::min(task.maxIterations, restart);
  options.outerIteration == "real gmres" ? realGmres(task, options.belos)
                                         : complexGmres(task, options.belos);
}

}  // namespace

ColumnReport solveColumn(const SolveContext& context, const ConstVector& b, const Vector& x) {
  const Options& options = context.options;
  MPI_Comm comm = context.pool.comm();
  const double scale = norm(comm, b);
  if (scale == 0) {
    setZero(x);
    return {true, 0, 0, {0}};
  }
  const Basis work(context.pool, 2);
  const Vector& residual = work[0];
  const Vector& trial = work[1];
  norm(comm, x) == 0 ? copy(b, residual) : trueResidual(context.system, b, x, residual);

  ColumnReport report;
  double& reached = report.relativeResidual = norm(comm, residual) / scale;
  report.residualHistory = {reached};
  while (reached > options.tolerance && report.iterations < options.maxIterations) {
    const double start = reached;
    const auto monitor = [&](double estimate) {
      if (!std::isfinite(estimate)) return false;
      ++report.iterations;
      report.residualHistory.push_back(start * estimate);
      if (context.progress) context.progress(report.iterations, start * estimate);
      return estimate < 1e100;
    };
    combine(1 / (start * scale), residual, 0, residual);
    setZero(trial);
    // After a first cycle the estimate may have proved too hopeful, so aim lower.
    const double target = options.tolerance / start * (report.iterations == 0 ? 1 : 0.9);
    runCycle({context.matrix, context.strategy.preconditioner(), context.pool, residual, trial,
              target, options.maxIterations - report.iterations, monitor},
             options);
    combine(1, x, start * scale, trial);
    trueResidual(context.system, b, trial, residual);
    const double result = norm(comm, residual) / scale;
    if (result < start) {
      copy(trial, x);
      reached = result;
    }
    if (reached > options.tolerance && !(result < 0.999 * start)) {
      context.advice.push_back(text("The residual stopped falling at ", reached, "."));
      break;
    }
  }
  report.converged = reached <= options.tolerance;
  if (!report.converged && report.iterations >= options.maxIterations) {
    context.advice.push_back(text("The limit of ", options.maxIterations,
                                  " iterations was reached; raise \"Maximum Iterations\" or try "
                                  "another \"Method\"."));
  }
  return report;
}

}  // namespace Argand::detail
