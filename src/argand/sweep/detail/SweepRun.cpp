#include "argand/sweep/detail/SweepRun.hpp"

#include <cmath>
#include <numeric>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/solver/detail/ColumnSolve.hpp"
#include "argand/sweep/detail/ReducedModel.hpp"

namespace Argand::detail {
namespace {

using Band = std::vector<int>;
using Solutions = std::vector<ReducedModel::Solution>;

constexpr std::size_t mostNotes = 20;
/// A failed solve that came this far still helps its neighbours.
constexpr double usefulResidual = 1e-3;

/// An answer from the reduced model sums many vectors, and carries the rounding of them all.
constexpr double reducedNoise = 10;

/// An adaptive sweep takes a few full solves on a quiet band, and some tens across many resonances.
constexpr int typicalFullSolves = 10;

Situation situationOf(const SweepTask& task) {
  const auto frequencies = static_cast<int>(task.request.omegas.size());
  const bool isAdaptive = task.options.sweepMethod == SweepMethod::Adaptive;
  Situation situation;
  situation.loads = static_cast<int>(task.request.loads->getNumVectors());
  situation.frequencies = isAdaptive ? std::min(frequencies, typicalFullSolves) : frequencies;
  return situation;
}

SystemData systemAt(const SweepTask& task, double omega) {
  SystemData system = task.system;
  system.splitting = task.system.model->onThisRankAt(omega);
  return system;
}

/// The least and the largest magnitude.
std::pair<double, double> extremesOf(const std::vector<double>& omegas) {
  const auto [least, most] = std::minmax_element(
      omegas.begin(), omegas.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  return {std::abs(*least), std::abs(*most)};
}

/// The preconditioner is chosen for the shortest waves.
SystemData atHighestFrequency(const SweepTask& task) {
  return systemAt(task, extremesOf(task.request.omegas).second);
}

/// Makes `worst` as bad as `verdict` in each norm, and as uncertain.
void include(const Verdict& verdict, Verdict& worst) {
  for (int kind = 0; kind < normCount; ++kind) {
    worst.residuals[kind] = std::max(worst.residuals[kind], verdict.residuals[kind]);
    worst.floors[kind] = std::max(worst.floors[kind], verdict.floors[kind]);
  }
}

class SweepRun {
 public:
  explicit SweepRun(const SweepTask& task)
      : task_(task),
        omegas_(task.request.omegas),
        b_(*task.request.loads),
        probes_(task.request, *task.system.map),
        engine_(atHighestFrequency(task), task.options),
        comm_(engine_.problem().family.comm()),
        x_(b_.getMap(), b_.getNumVectors()),
        shareDone_(omegas_.size(), 0.0),
        optimism_(omegas_.size(), 1.0) {
    engine_.setSituation(situationOf(task));
    // A reduced model is no better than its snapshots, so they are solved a little beyond need.
    if (task.options.sweepMethod == SweepMethod::Adaptive) engine_.setAim(0.1);
    for (std::size_t j = 0; j < b_.getNumVectors(); ++j) loads_.push_back(readColumn(b_, j));
    report_.setupSeconds = seconds();
  }

  SweepReport run() {
    Band all(omegas_.size());
    std::iota(all.begin(), all.end(), 0);
    std::stable_sort(all.begin(), all.end(), [&](int a, int b) { return omegas_[a] < omegas_[b]; });
    // If this fails, so will the solve at that frequency, which says why.
    computeSetup();
    if (task_.options.sweepMethod == SweepMethod::Adaptive) {
      adapt(all);
    } else {
      for (const int index : all) solveInFull(index);
    }
    std::sort(report_.failedOmegas.begin(), report_.failedOmegas.end());
    report_.converged = report_.failedOmegas.empty();
    report_.unknowns = engine_.problem().family.partition().total();
    report_.ranks = sizeOf(comm_);
    report_.solveSeconds = seconds() - report_.setupSeconds;
    report_.peakMemoryBytes = std::llround(sumAll(comm_, peakMemoryBytes()));
    report_.parameters = task_.options.resolved;
    prependNotes(notes_, report_);
    return report_;
  }

 private:
  double seconds() const { return maxAll(comm_, MPI_Wtime() - start_); }
  double tolerance() const { return task_.options.tolerance; }
  Splitting splitting(int index) const { return task_.system.model->onThisRankAt(omegas_[index]); }

  bool wantsSolution(int index) const {
    const std::vector<int>& wanted = task_.request.solutionsAt;
    return std::count(wanted.begin(), wanted.end(), index) > 0;
  }

  int basisLimit() const {
    const auto loads = static_cast<double>(loads_.size());
    const MatrixFamily& family = engine_.problem().family;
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
      notes_.push_back(
          {NoteCode::BandSplit, text("The band was split into ", bands,
                                     " parts to keep the basis within ", limit, " vectors.")});
    }
  }

  /// Finishes points of `band` until it is empty or the basis is full, and returns the basis's
  /// size.
  int cover(Band& band, int limit) {
    std::vector<double> omegas;
    for (const int index : band) {
      omegas.push_back(omegas_[index]);
      optimism_[index] = 1;
    }
    const auto [lowest, highest] = extremesOf(omegas);
    const MatrixFamily& family = engine_.problem().given;
    const Frame frame(systemAt(task_, highest), systemAt(task_, lowest), family, loads_);
    ReducedModel model(family, frame, loads_, probes_);
    for (int next = band[band.size() / 2];;) {
      const Solutions guesses = model.solve(splitting(next).matrix());
      for (std::size_t j = 0; j < loads_.size(); ++j) {
        guesses[j].verdict.residuals[Balanced] < 1 ? model.expand(guesses[j], writeColumn(x_, j))
                                                   : setZero(writeColumn(x_, j));
      }
      const bool isUseful = solveInFull(next);
      band.erase(std::find(band.begin(), band.end(), next));
      if (band.empty()) return model.size();
      for (std::size_t j = 0; j < loads_.size() && isUseful; ++j) model.add(readColumn(x_, j));
      next = harvest(model, frame, band);
      if (band.empty() || model.size() + model.growth() * static_cast<int>(loads_.size()) > limit)
        return model.size();
    }
  }

  /// Finishes the points that the model serves, and returns the one that it serves worst.
  int harvest(const ReducedModel& model, const Frame& frame, Band& band) {
    Band open;
    std::pair<double, int> worst(-1, 0);
    for (const int index : band) {
      const double residual = tryPoint(model, frame, index);
      if (residual <= tolerance()) continue;
      open.push_back(index);
      shareDone_[index] = residual < 1 ? std::log(residual) / std::log(tolerance()) : 0;
      worst = std::max(worst, {residual, index});
    }
    band = open;
    if (!open.empty()) worstOpen_ = std::min(worst.first, 1e300);
    return worst.second;
  }

  /// Finishes the point if the model serves it. Returns a residual that is within the tolerance
  /// exactly then.
  double tryPoint(const ReducedModel& model, const Frame& frame, int index) {
    const Solutions solutions = model.solve(splitting(index).matrix());
    Verdict estimate;
    for (const auto& solution : solutions) include(solution.verdict, estimate);
    // Ranks with other processors may round the dense solves differently, and must yet agree.
    MPI_Bcast(&estimate, sizeof estimate, MPI_BYTE, 0, comm_);

    double residual = estimate.residuals[Balanced];
    bool isCertain = frame.holdsTheTest && !wantsSolution(index);
    for (const Norm kind : {Plain, ByRow, Balanced}) {
      const double value = estimate.residuals[kind];
      const double rounding = estimate.floors[kind];
      residual = std::max(residual, value - rounding);
      isCertain = isCertain && value + rounding <= tolerance() && rounding <= value;
    }
    const double balanced = estimate.residuals[Balanced];
    residual = std::max(residual, optimism_[index] * balanced);
    if (!(residual <= tolerance())) return residual;

    SweepPoint point{index, omegas_[index],           true, estimate.residuals[Plain], false, {},
                     {},    estimate.scaledResidual()};
    if (isCertain) {
      for (const auto& solution : solutions) point.responses.push_back(model.responses(solution));
    } else if (const double excess = checkInFull(model, solutions, point); excess > 1) {
      // It is not checked again before the model has gained what it lacks.
      residual = std::max(excess, 2.0) * tolerance();
      optimism_[index] = residual / std::max(balanced, 1e-300);
      return residual;
    }
    finish(point);
    return residual;
  }

  /// Puts the model's answer in `x_` and to the test. Fills in `point` and returns at most 1 if it
  /// passes, and otherwise by what factor it fails.
  double checkInFull(const ReducedModel& model, const Solutions& solutions, SweepPoint& point) {
    const Timer timer("check reduced answer");
    const SystemData system = systemAt(task_, point.omega);
    const MatrixFamily& family = engine_.problem().given;
    const RowScales scales(family, system.splitting.matrix());
    const Vector residual = makeVector(loads_[0].size());
    // Only a full solve can tell whether the noise is harmless.
    const double allowance = isNoiseHarmless_ ? reducedNoise : 0;
    point.relativeResidual = point.scaledResidual = 0;
    for (std::size_t j = 0; j < loads_.size(); ++j) {
      const AnswerTest test(system, family, scales, loads_[j]);
      model.expand(solutions[j], writeColumn(x_, j));
      test.pin(writeColumn(x_, j));
      const Verdict verdict = test.judge(readColumn(x_, j), residual);
      std::array<double, normCount> limits{};
      for (int kind = 0; kind < normCount; ++kind)
        limits[kind] =
            std::max(tolerance(), kind == Balanced ? 0 : allowance * verdict.floors[kind]);
      if (const double excess = verdict.excessOver(limits); excess > 1) return excess;
      point.relativeResidual = std::max(point.relativeResidual, verdict.residuals[Plain]);
      point.scaledResidual = std::max(point.scaledResidual, verdict.scaledResidual(allowance));
      point.responses.push_back(probes_.ofComplex(readColumn(x_, j)));
    }
    return 1;
  }

  /// The reason, if it fails.
  std::optional<std::string> computeSetup() {
    const double before = seconds();
    std::optional<std::string> failure;
    try {
      engine_.compute();
    } catch (const NumericalError& error) {
      failure = text(error.what(), '.');
      engine_.forgetStrategy();
    }
    report_.setupSeconds += seconds() - before;
    return failure;
  }

  void chooseAfresh() {
    engine_.forgetStrategy();
    engine_.setSplitting(atHighestFrequency(task_).splitting);
    computeSetup();
  }

  /// Starts from the guess in `x_`, and leaves the solution there. Returns whether that is of use.
  bool solveInFull(int index) {
    reportProgress();
    ++report_.fullSolves;
    report_.residualHistory.push_back(std::exchange(worstOpen_, 1));
    engine_.setSplitting(splitting(index));
    Report solved;
    if (const auto failure = computeSetup()) {
      solved.relativeResidual = solved.scaledResidual = 1;
      solved.notes = {*failure};
    } else {
      solved = engine_.solve(b_, x_, {});
      report_.method = solved.method;
      isNoiseHarmless_ = solved.converged && (isNoiseHarmless_ || engine_.wasLimitedByRounding());
      if (notes_.size() < mostNotes) addNew(engine_.strategy().notes(), notes_);
    }
    report_.iterations += solved.iterations;
    const bool isUseful = solved.converged || solved.scaledResidual <= usefulResidual;
    SweepPoint point{
        index, omegas_[index],       solved.converged, solved.relativeResidual, true, {},
        {},    solved.scaledResidual};
    if (point.converged) {
      for (std::size_t j = 0; j < loads_.size(); ++j)
        point.responses.push_back(probes_.ofComplex(readColumn(x_, j)));
    } else {
      report_.failedOmegas.push_back(point.omega);
      if (notes_.size() < mostNotes)
        notes_.push_back(
            {NoteCode::NotConverged, text("At omega = ", point.omega, ": ", solved.notes.back())});
      // What was tried against a singular matrix would only slow the other frequencies.
      if (!engine_.isAsChosen()) chooseAfresh();
      if (!isUseful) x_.putScalar(0);
    }
    finish(point);
    return isUseful;
  }

  void finish(SweepPoint& point) {
    if (point.converged && wantsSolution(point.index))
      point.solution = Teuchos::rcp(new MultiVector(x_, Teuchos::Copy));
    report_.relativeResidual = std::max(report_.relativeResidual, point.relativeResidual);
    report_.scaledResidual = std::max(report_.scaledResidual, point.scaledResidual);
    if (point.converged && point.relativeResidual > tolerance())
      addNew({{NoteCode::LimitedByRounding, roundingNote}}, notes_);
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
        report_.fullSolves < 2 || (task_.options.sweepMethod == SweepMethod::Adaptive &&
                                   done < finished_ + 1.0 && report_.fullSolves < 10);
    task_.progress({finished_, report_.fullSolves, isEarly ? -1 : elapsed * left / done});
  }

  double start_ = MPI_Wtime();
  const SweepTask& task_;
  const std::vector<double>& omegas_;
  const MultiVector& b_;
  std::vector<ConstVector> loads_;
  Probes probes_;
  Engine engine_;
  MPI_Comm comm_;
  MultiVector x_;
  std::vector<double> shareDone_;  ///< of the digits that each point needs
  /// How far each point's test has proved to lie above the model's estimate.
  std::vector<double> optimism_;
  bool isNoiseHarmless_ = false;
  double worstOpen_ = 1;
  int finished_ = 0;
  Notes notes_;
  SweepReport report_;
};

}  // namespace

SweepReport runSweep(const SweepTask& task) {
  const Timer timer("sweep");
  return SweepRun(task).run();
}

}  // namespace Argand::detail
