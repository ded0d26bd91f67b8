#include "argand/solver/detail/ColumnSolve.hpp"

#include <cmath>
#include <iomanip>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/krylov/detail/Cycle.hpp"
#include "argand/linalg/detail/PlainProduct.hpp"
#include "argand/system/detail/TrueResidual.hpp"

namespace Argand::detail {
namespace {

/// As many iterations as fit in half of the free memory, at two vectors each.
int affordableRestart(MPI_Comm comm, std::size_t length) {
  const double fit =
      memoryShare(comm) / 2 / (2 * sizeof(double) * (static_cast<double>(length) + 1));
  return static_cast<int>(std::clamp(minAll(comm, fit), 10.0, 1000.0));
}

void runCycle(CycleTask task, const std::string& iteration, const Options& options) {
  if (iteration == "stationary") return stationary(task);
  if (iteration == "cocg") return cocg(task);
  const int restart =
      options.restart > 0 ? options.restart : affordableRestart(task.pool.comm(), task.b.size());
  task.maxIterations = std::min(task.maxIterations, restart);
  iteration == "real gmres" ? realGmres(task, options.belos) : complexGmres(task, options.belos);
}

class ColumnSolve {
 public:
  ColumnSolve(const SolveContext& context, const ConstVector& b, const Vector& x, double scale)
      : context_(context),
        options_(context.options),
        comm_(context.pool.comm()),
        b_(b),
        x_(x),
        scale_(scale),
        work_(context.pool, 2),
        residual_(work_[0]),
        trial_(work_[1]) {}

  ColumnReport run() {
    norm(comm_, x_) == 0 ? copy(b_, residual_) : trueResidual(context_.system, b_, x_, residual_);
    if (!std::isfinite(norm(comm_, residual_))) {
      // The guess overflows.
      setZero(x_);
      copy(b_, residual_);
    }
    double& reached = report_.relativeResidual = norm(comm_, residual_) / scale_;
    report_.residualHistory = {reached};
    Convergence convergence(reached);
    while (!isConverged() && iterationsLeft() > 0) {
      const double start = reached;
      const bool stalled = cycle(convergence);
      if (isConverged() || iterationsLeft() == 0 || (!stalled && reached < 0.999 * start)) continue;
      if (backwardError() < roundingLevel && isTrusted()) break;
      if (!context_.strategy.strengthen(report_.iterations, reached)) break;
      trueResidual(context_.system, b_, x_, residual_);
      convergence = Convergence(reached);
    }
    report_.converged = isConverged();
    report_.backwardError = backwardError();
    if (!report_.converged) context_.advice.push_back(advice());
    return report_;
  }

 private:
  static constexpr double roundingLevel = 1e-15;

  bool isConverged() const { return report_.relativeResidual <= options_.tolerance; }
  int iterationsLeft() const { return options_.maxIterations - report_.iterations; }

  /// A huge and useless solution has a small backward error too.
  bool isTrusted() const { return report_.relativeResidual < 1e-3; }

  double backwardError() const {
    const Vector sizes =
        absoluteProduct(context_.problem.family, context_.problem.splitting.matrix(), x_);
    return report_.relativeResidual / (1 + norm(comm_, sizes) / scale_);
  }

  /// Runs the outer iteration once, and returns whether it was stopped for stalling.
  bool cycle(Convergence& convergence) {
    const Strategy& strategy = context_.strategy;
    const double start = report_.relativeResidual;
    // After a first cycle the estimate may have proved too hopeful, so aim lower. No estimate
    // means anything beyond the digits that there are.
    const double target =
        std::max(1e-14, options_.tolerance / start * (report_.iterations == 0 ? 1 : 0.9));
    bool stalled = false;
    const auto monitor = [&](double estimate) {
      if (!std::isfinite(estimate)) return false;
      ++report_.iterations;
      report_.residualHistory.push_back(start * estimate);
      convergence.record(start * estimate);
      if (context_.progress) context_.progress(report_.iterations, start * estimate);
      stalled =
          estimate > target && strategy.stalls(convergence, options_.tolerance, iterationsLeft());
      return estimate < 1e100 && !stalled;
    };
    combine(1 / (start * scale_), residual_, 0, residual_);
    setZero(trial_);
    runCycle({context_.matrix, strategy.preconditioner(), context_.pool, residual_, trial_, target,
              iterationsLeft(), monitor},
             strategy.outerIteration(), options_);
    combine(1, x_, start * scale_, trial_);
    trueResidual(context_.system, b_, trial_, residual_);
    const double result = norm(comm_, residual_) / scale_;
    if (result < start) {
      copy(trial_, x_);
      report_.relativeResidual = result;
    }
    return stalled;
  }

  std::string advice() const {
    const std::string reached =
        text(std::setprecision(2), "a residual of ", report_.relativeResidual,
             " and a backward error of ", report_.backwardError);
    if (report_.backwardError < roundingLevel && isTrusted()) {
      return text("Rounding allows no more than ", reached,
                  " on this system; raise \"Tolerance\" above that residual.");
    }
    if (iterationsLeft() == 0) {
      return text("The limit of ", options_.maxIterations, " iterations was reached at ", reached,
                  "; raise \"Maximum Iterations\" or try another \"Method\".");
    }
    const char* singular =
        "look for a missing support or boundary condition, an unknown in no equation, or an "
        "undamped resonance.";
    if (context_.strategy.preconditioner().isExact()) {
      return text("Even a direct solve stopped at ", reached,
                  ", so the matrix is singular to working precision; ", singular);
    }
    return text("The iteration stopped gaining at ", reached,
                ". Try \"Method\" direct or auto; if the matrix may be singular, ", singular);
  }

  const SolveContext& context_;
  const Options& options_;
  MPI_Comm comm_;
  ConstVector b_;
  Vector x_;
  double scale_;
  Basis work_;
  Vector residual_;
  Vector trial_;
  ColumnReport report_;
};

}  // namespace

ColumnReport solveColumn(const SolveContext& context, const ConstVector& b, const Vector& x) {
  const double scale = norm(context.pool.comm(), b);
  if (scale > 0) return ColumnSolve(context, b, x, scale).run();
  setZero(x);
  return {true, 0, 0, 0, {0}};
}

}  // namespace Argand::detail
