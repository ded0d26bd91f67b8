#include "argand/solver/detail/ColumnSolve.hpp"

#include <cmath>
#include <iomanip>

#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

/// No estimate means anything beyond the digits that there are. GMRES's basis loses its
/// orthogonality sooner, so it goes that far at once only if the tolerance itself asks for it.
double mostReduction(OuterIteration iteration, double tolerance) {
  constexpr double digits = 1e-14;
  return iteration == OuterIteration::Cocg ? digits : std::clamp(0.1 * tolerance, digits, 1e-11);
}

}  // namespace

ColumnSolve::ColumnSolve(const SolveContext& context, int column, const ConstVector& b,
                         const Vector& x)
    : context_(context),
      column_(column),
      test_(context.system, context.problem.given, context.problem.scales, b),
      x_(x),
      work_(context.pool, 2),
      residual_(work_[0]),
      trial_(work_[1]) {
  // In a diagonal matrix no row constrains another, so all are left to the iteration.
  if (context.problem.given.isDiagonal(context.problem.givenMatrix)) return;
  if (test_.isSolvedByPins()) setZero(x_);
  test_.pin(x_);
}

void ColumnSolve::begin(const Verdict& verdict) {
  verdict_ = verdict;
  if (!std::isfinite(verdict_.excessOver({1, 1, 1, 1}))) {
    // The guess overflows.
    setZero(x_);
    verdict_ = test_.judge(x_, residual_);
  }
  report_.residualHistory = {verdict_.residuals[Plain]};
}

bool ColumnSolve::wantsRound() const {
  return !verdict_.meets(context_.aim) && iterationsLeft() > 0 && !isStuck_ && !isExhausted_;
}

std::optional<IterationTask> ColumnSolve::prepare(OuterIteration iteration) {
  const auto limits = verdict_.attainable(context_.aim);
  round_ = Round{{context_.problem, test_.weightsFor(limits)}, limits, isAtRounding(context_.aim)};
  Round& round = *round_;
  if (!std::exchange(hasResidual_, false)) test_.judge(x_, residual_);
  // From here to trial(), the two vectors are the iteration's load and its correction.
  const Vector& load = trial_;
  const Vector& correction = residual_;
  context_.problem.residualToFamily(residual_, load);
  round.start = round.measure.of(load, correction);
  setZero(correction);
  if (round.start == 0) round.estimate = 0;
  if (!(round.start > 0 && std::isfinite(round.start))) return {};

  // After a first round the estimate may have proved too hopeful, so aim lower.
  round.target =
      std::clamp((report_.iterations == 0 ? 1 : 0.9) / round.start,
                 mostReduction(iteration, context_.aim.scaled), round.isOnNoise ? 1e-2 : 0.9);
  combine(round.measure.level / round.start, load, 0, load);
  if (!convergence_) convergence_.emplace(round.start);
  return IterationTask{context_.matrix,
                       context_.strategy.preconditioner(),
                       context_.pool,
                       load,
                       correction,
                       round.target,
                       iterationsLeft(),
                       [this](double estimate) { return record(estimate); },
                       round.measure.isWeighted,
                       round.measure.weights};
}

/// Returns whether the iteration is to go on.
bool ColumnSolve::record(double estimate) {
  if (!std::isfinite(estimate)) return false;
  Round& round = *round_;
  const double plain = verdict_.residuals[Plain] * estimate;
  ++report_.iterations;
  report_.residualHistory.push_back(plain);
  convergence_->record(round.start * estimate);
  if (context_.progress) context_.progress(column_, report_.iterations, plain);
  round.estimate = estimate;
  const double goal = std::min(1.0, round.start * round.target / 0.9);
  round.hasStalled =
      estimate > round.target && context_.strategy.stalls(*convergence_, goal, iterationsLeft());
  return estimate < 1e100 && !round.hasStalled;
}

Submission ColumnSolve::trial() {
  Round& round = *round_;
  const double length = round.start / round.measure.level;
  context_.problem.solutionToUser(residual_, trial_);
  if (round.isOnNoise) round.change = length * test_.relativeChange(trial_, x_);
  combine(1, x_, length, trial_);
  test_.pin(trial_);
  return {&test_, trial_, residual_};
}

void ColumnSolve::conclude(const Verdict& verdict) {
  const Round& round = *round_;
  double left = verdict.excessOver(round.limits) / verdict_.excessOver(round.limits);
  if (!(left < 0.999)) {
    // Part of the way, a norm with odd weights may well have risen.
    const Basis scaled(context_.pool, 1);
    context_.problem.residualToFamily(residual_, scaled[0]);
    left = std::fmin(left, round.measure.of(scaled[0], scaled[0]) / round.start);
  }
  if (left < 1) {
    copy(trial_, x_);
    verdict_ = verdict;
    hasResidual_ = true;
  }
  const bool hasGained = left < 0.999;
  if (round.isOnNoise) {
    isExhausted_ = !mayRefineNoise(hasGained);
  } else {
    isStuck_ = (round.hasStalled || !hasGained) && wantsRound() && !isAtRounding(context_.aim);
  }
  round_.reset();
}

/// A round on a residual that is all noise moves the answer by about the error that rounding leaves
/// in it. Returns whether another may still help.
bool ColumnSolve::mayRefineNoise(bool hasGained) {
  const double before = noise_;
  if (round_->estimate < 0.5) noise_ = round_->change / (1 - round_->estimate);
  const auto limits = verdict_.attainable(context_.aim);
  bool isInReach = hasGained;
  for (int kind = 0; kind < normCount; ++kind)
    isInReach = isInReach && limits[kind] == context_.aim.of(kind);
  return isInReach || (!isNoiseHarmless() && noise_ < before / 2);
}

void ColumnSolve::resume() {
  isStuck_ = false;
  convergence_.reset();
}

double ColumnSolve::worstResidual() const {
  return std::max(verdict_.residuals[Plain], verdict_.scaledResidual());
}

/// A huge and useless solution leaves only noise too, but a large residual.
bool ColumnSolve::isAtRounding(const Tolerances& tolerances) const {
  return verdict_.meetsOrIsNoise(tolerances) && verdict_.residuals[Balanced] < 1e-3;
}

/// A residual at the tolerance commonly leaves an error of a hundred times that.
bool ColumnSolve::isNoiseHarmless() const {
  const double tolerance = context_.tolerances.scaled;
  return noise_ <= std::min(100 * tolerance, std::sqrt(tolerance));
}

ColumnOutcome ColumnSolve::outcome() {
  const Tolerances& tolerances = context_.tolerances;
  report_.relativeResidual = verdict_.residuals[Plain];
  report_.scaledResidual = verdict_.scaledResidual();
  report_.backwardError = verdict_.backwardError();
  report_.converged = verdict_.meets(tolerances);
  if (report_.converged) return {report_};
  report_.converged =
      isAtRounding(tolerances) && report_.scaledResidual <= tolerances.scaled && isNoiseHarmless();
  if (!report_.converged) return {report_, false, advice()};
  return {report_, true, verdict_.residuals[Plain] <= tolerances.plain ? "" : roundingNote};
}

std::string ColumnSolve::advice() const {
  const std::string reached = text(std::setprecision(2), "a residual of ", report_.relativeResidual,
                                   ", a scaled residual of ", report_.scaledResidual,
                                   " and a backward error of ", report_.backwardError);
  if (isAtRounding(context_.tolerances) && std::isfinite(noise_)) {
    return text("Rounding allows no more than ", reached, " on this system, and leaves an error ",
                "of about ", std::setprecision(1), std::max(noise_, report_.scaledResidual),
                " in the solution; raise \"Tolerance\" above those residuals.");
  }
  if (iterationsLeft() == 0) {
    return text("The limit of ", context_.options.maxIterations, " iterations was reached at ",
                reached, "; raise \"Maximum Iterations\" or try another \"Method\".");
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

}  // namespace Argand::detail
