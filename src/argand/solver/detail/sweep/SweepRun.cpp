#include "argand/solver/detail/sweep/SweepRun.hpp"

#include <cmath>
#include <numeric>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/solver/detail/sweep/ReducedModel.hpp"
#include "argand/system/detail/TrueResidual.hpp"

namespace Argand::detail {
namespace {

using Band = std::vector<int>;
using Solutions = std::vector<ReducedModel::Solution>;

constexpr std::size_t mostNotes = 20;
/// A failed solve that came this far still helps its neighbours.
constexpr double usefulResidual = 1e-3;

/// The preconditioner is chosen for the shortest waves.
SystemData atHighestFrequency(const SweepTask& task) {
  double highest = 0;
  for (const double omega : task.request.omegas) highest = std::max(highest, std::abs(omega));
  SystemData system = task.system;
  system.splitting = splittingAt(task.model, highest);
  return system;
}

/// A reduced model is no better than its snapshots, so they are solved a little beyond need.
Options forFullSolves(Options options) {
  if (options.sweepMethod == "adaptive") options.tolerance *= 0.1;
  return options;
}

class SweepRun {
 public:
  explicit SweepRun(const SweepTask& task)
      : task_(task),
        omegas_(task.request.omegas),
        b_(*task.request.loads),
        probes_(task.request, *task.system.map),
        setup_(atHighestFrequency(task), forFullSolves(task.options)),
        comm_(setup_.problem().family.comm()),
        x_(b_.getMap(), b_.getNumVectors()),
        shareDone_(omegas_.size(), 0.0) {
    for (std::size_t j = 0; j < b_.getNumVectors(); ++j) loads_.push_back(readColumn(b_, j));
    report_.setupSeconds = seconds();
  }

  SweepReport run() {
    Band all(omegas_.size());
    std::iota(all.begin(), all.end(), 0);
    std::stable_sort(all.begin(), all.end(), [&](int a, int b) { return omegas_[a] < omegas_[b]; });
    // If this fails, so will the solve at that frequency, which says why.
    computeSetup();
    if (task_.options.sweepMethod == "adaptive") {
      adapt(all);
    } else {
      for (const int index : all) solveInFull(index);
    }
    std::sort(report_.failedOmegas.begin(), report_.failedOmegas.end());
    report_.converged = report_.failedOmegas.empty();
    report_.unknowns = setup_.problem().family.partition().total();
    report_.ranks = sizeOf(comm_);
    report_.solveSeconds = seconds() - report_.setupSeconds;
    report_.peakMemoryBytes = std::llround(sumAll(comm_, peakMemoryBytes()));
    report_.parameters = task_.options.resolved;
    return report_;
  }

 private:
  double seconds() const { return maxAll(comm_, MPI_Wtime() - start_); }
  double tolerance() const { return task_.options.tolerance; }
  Splitting splitting(int index) const { return splittingAt(task_.model, omegas_[index]); }

  bool wantsSolution(int index) const {
    const std::vector<int>& wanted = task_.request.solutionsAt;
    return std::count(wanted.begin(), wanted.end(), index) > 0;
  }

  int basisLimit() const {
    const auto loads = static_cast<double>(loads_.size());
    const MatrixFamily& family = setup_.problem().family;
    const double bytes =
        sizeof(double) * (family.rows() + 1.0) * static_cast<double>(family.terms.size() + 1);
    const double fit = minAll(comm_, memoryShare(comm_) / 2 / bytes);
    const double wanted = task_.options.sweepBasisSize > 0 ? task_.options.sweepBasisSize
                                                           : std::min(fit, 60 + 20 * loads);
    return static_cast<int>(std::max(2 * loads, wanted));
  }

  /// Covers the frequencies from below, in bands as wide as one basis has proved to serve.
  void adapt(Band open) {
    const int limit = basisLimit();
    int bands = 0;
    for (std::size_t width = open.size(); !open.empty(); ++bands) {
      const auto end = open.begin() + static_cast<std::ptrdiff_t>(std::min(width, open.size()));
      Band band(open.begin(), end);
      open.erase(open.begin(), end);
      const int used = cover(band, limit);
      open.insert(open.begin(), band.begin(), band.end());
      if (!band.empty()) width = (std::min(width, open.size()) + 1) / 2;
      if (band.empty() && 2 * used < limit) width = std::min(2 * width, omegas_.size());
    }
    if (bands > 1) {
      report_.notes.push_back(text("The band was split into ", bands,
                                   " parts to keep the basis within ", limit, " vectors."));
    }
  }

  /// Finishes points of `band` until it is empty or the basis is full, and returns the basis's
  /// size.
  int cover(Band& band, int limit) {
    ReducedModel model(setup_.problem().family, loads_, probes_);
    for (int next = band[band.size() / 2];;) {
      const Solutions guesses = model.solve(splitting(next).matrix());
      for (std::size_t j = 0; j < loads_.size(); ++j) {
        guesses[j].residual < 1 ? model.expand(guesses[j], writeColumn(x_, j))
                                : setZero(writeColumn(x_, j));
      }
      const bool isUseful = solveInFull(next) <= std::max(usefulResidual, tolerance());
      band.erase(std::find(band.begin(), band.end(), next));
      if (band.empty()) return model.size();
      for (std::size_t j = 0; j < loads_.size() && isUseful; ++j) model.add(readColumn(x_, j));
      next = harvest(model, band);
      if (band.empty() || model.size() + 2 * static_cast<int>(loads_.size()) > limit)
        return model.size();
    }
  }

  /// Finishes the points that the model serves, and returns the one that it serves worst.
  int harvest(const ReducedModel& model, Band& band) {
    // Ranks with other processors may round the dense solves differently, and must yet agree.
    const auto worstOf = [&](const Solutions& solutions, double ReducedModel::Solution::*measure) {
      double worst = 0;
      for (const auto& solution : solutions) worst = std::max(worst, solution.*measure);
      return maxAll(comm_, worst);
    };
    Band open;
    std::pair<double, int> worst(-1, 0);
    for (const int index : band) {
      const Solutions solutions = model.solve(splitting(index).matrix());
      double residual = worstOf(solutions, &ReducedModel::Solution::residual);
      if (residual <= tolerance()) {
        const double rounding = worstOf(solutions, &ReducedModel::Solution::rounding);
        if (residual + rounding > tolerance() || rounding > residual || wantsSolution(index)) {
          residual = recomputeResidual(model, solutions, index);
        }
      }
      if (residual <= tolerance()) {
        SweepPoint point{index, omegas_[index], true, residual, false, {}, {}};
        for (const auto& solution : solutions) point.responses.push_back(model.responses(solution));
        finish(point);
        continue;
      }
      open.push_back(index);
      shareDone_[index] = residual < 1 ? std::log(residual) / std::log(tolerance()) : 0;
      worst = std::max(worst, {residual, index});
    }
    band = open;
    if (!open.empty()) worstOpen_ = std::min(worst.first, 1e300);
    return worst.second;
  }

  /// From the user's own matrices; it leaves the solution in `x_`.
  double recomputeResidual(const ReducedModel& model, const Solutions& solutions, int index) {
    SystemData system = task_.system;
    system.splitting = splitting(index);
    const Vector residual = makeVector(loads_[0].size());
    double worst = 0;
    for (std::size_t j = 0; j < loads_.size(); ++j) {
      model.expand(solutions[j], writeColumn(x_, j));
      trueResidual(system, loads_[j], readColumn(x_, j), residual);
      const double size = norm(comm_, residual);
      if (size != 0)
        worst = std::max(worst, std::isfinite(size) ? size / norm(comm_, loads_[j]) : 1);
    }
    return worst;
  }

  /// The reason, if it fails.
  std::optional<std::string> computeSetup() {
    const double before = seconds();
    std::optional<std::string> failure;
    try {
      setup_.compute();
    } catch (const NumericalError& error) {
      failure = text(error.what(), '.');
      setup_.forgetStrategy();
    }
    report_.setupSeconds += seconds() - before;
    return failure;
  }

  void chooseAfresh() {
    setup_.forgetStrategy();
    setup_.setSplitting(atHighestFrequency(task_).splitting);
    computeSetup();
  }

  /// Starts from the guess in `x_`, leaves the solution there and returns its residual.
  double solveInFull(int index) {
    reportProgress();
    ++report_.fullSolves;
    report_.residualHistory.push_back(std::exchange(worstOpen_, 1));
    setup_.setSplitting(splitting(index));
    Report solved;
    if (const auto failure = computeSetup()) {
      solved.relativeResidual = 1;
      solved.notes = {*failure};
    } else {
      solved = setup_.solve(b_, x_, {});
      report_.method = solved.method;
      if (report_.notes.size() < mostNotes) addNew(setup_.strategy().notes(), report_.notes);
    }
    report_.iterations += solved.iterations;
    const double residual = solved.relativeResidual;
    SweepPoint point{index, omegas_[index], residual <= tolerance(), residual, true, {}, {}};
    if (point.converged) {
      for (std::size_t j = 0; j < loads_.size(); ++j)
        point.responses.push_back(probes_.ofComplex(readColumn(x_, j)));
    } else {
      report_.failedOmegas.push_back(point.omega);
      if (report_.notes.size() < mostNotes)
        report_.notes.push_back(text("At omega = ", point.omega, ": ", solved.notes.back()));
      // What was tried against a singular matrix would only slow the other frequencies.
      if (!setup_.isAsChosen()) chooseAfresh();
      if (residual > usefulResidual) x_.putScalar(0);
    }
    finish(point);
    return residual;
  }

  void finish(SweepPoint& point) {
    if (point.converged && wantsSolution(point.index))
      point.solution = Teuchos::rcp(new MultiVector(x_, Teuchos::Copy));
    report_.relativeResidual = std::max(report_.relativeResidual, point.relativeResidual);
    shareDone_[point.index] = 1;
    ++finished_;
    if (task_.deliver) task_.deliver(point);
  }

  void reportProgress() const {
    const double done = std::accumulate(shareDone_.begin(), shareDone_.end(), 0.0);
    const double left = static_cast<double>(omegas_.size()) - done;
    const double elapsed = seconds();
    if (!task_.progress) return;
    const bool isEarly =
        report_.fullSolves < 2 || (task_.options.sweepMethod == "adaptive" &&
                                   done < finished_ + 1.0 && report_.fullSolves < 10);
    task_.progress({finished_, report_.fullSolves, isEarly ? -1 : elapsed * left / done});
  }

  double start_ = MPI_Wtime();
  const SweepTask& task_;
  const std::vector<double>& omegas_;
  const MultiVector& b_;
  std::vector<ConstVector> loads_;
  Probes probes_;
  Setup setup_;
  MPI_Comm comm_;
  MultiVector x_;
  std::vector<double> shareDone_;  ///< of the digits that each point needs
  double worstOpen_ = 1;
  int finished_ = 0;
  SweepReport report_;
};

}  // namespace

SweepReport runSweep(const SweepTask& task) {
  const Timer timer("sweep");
  return SweepRun(task).run();
}

}  // namespace Argand::detail
