#include "argand/solver/detail/Strategy.hpp"

#include <iomanip>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

class Identity : public Action {
 public:
  void apply(const ConstVector& x, const Vector& y) const override { copy(x, y); }
  std::string description() const override { return "no preconditioner"; }
};

/// On smooth vectors the stiffness cancels down to the size of the mass, which rounding to single
/// precision must not drown.
bool suitsSinglePrecision(const Problem& problem) {
  const MatrixFamily& family = problem.family;
  const WeightedSum stiffness = family.diagonal(problem.splitting.w1);
  const WeightedSum mass = family.diagonal(problem.splitting.w2);
  const double swamped = sumOver(
      "Argand::swampedRows", family.rows(), KOKKOS_LAMBDA(Offset row, double& count) {
        count += fabs(mass.real(row)) < 4e-6 * fabs(stiffness.real(row)) ? 1 : 0;
      });
  return sumAll(family.comm(), swamped) < 0.3 * static_cast<double>(family.partition().total());
}

std::string describe(const Ladder& ladder) {
  return (ladder.isDirect() ? "a direct solve by " : "") + ladder.cycle().description();
}

}  // namespace

Strategy::Strategy(const Problem& problem, const Options& options)
    : problem_(problem), options_(options), method_(options.method), notes_(problem.notes) {
  if (method_ == "none") {
    preconditioner_ = std::make_shared<Identity>();
    return;
  }
  if (options.precision == "auto" && method_ != "direct" && suitsSinglePrecision(problem)) {
    options_.precision = "single";
  }
  if (method_ != "auto" && method_ != "multigrid" && method_ != "direct") {
    useSplitting(method_);
    return;
  }
  using Range = Ladder::Range;
  const Range range = method_ == "auto"     ? Range::Any
                      : method_ == "direct" ? Range::Direct
                                            : Range::Multigrid;
  ladder_.emplace(problem, options, range, precisionOf(options_));
  if (method_ == "auto" &&
      (ladder_->isDirect() ? !ladder_->fitsInMemory() : ladder_->forecast().iterations > 2000)) {
    notes_.push_back(
        "Chose Method I, because no coarse level that resolves the waves fits in memory.");
    useSplitting("I");
    return;
  }
  ladder_->setMatrix(problem.splitting);
  if (range == Range::Direct) return;
  notes_.push_back(text("Chose ", describe(*ladder_), ", because ", ladder_->reason(), "."));
  const NearNullSpace& space = problem.nearNullSpace;
  if (!ladder_->isDirect() && space.blockSize > 1 && space.coordinates.is_null() &&
      space.vectors.is_null()) {
    notes_.push_back(text("Multigrid took ", space.blockSize,
                          " unknowns to a node. For a structure, the nodes' coordinates would give "
                          "it the rotations and save most of the iterations."));
  }
}

void Strategy::useSplitting(const std::string& method) {
  preconditioner_ = std::make_shared<SplittingAction>(method, problem_, options_,
                                                      InnermostFactory(), splitting());
  method_ = method;
  addNew(splitting()->notes(), notes_);
  ladder_.reset();
}

void Strategy::update() {
  addNew(problem_.notes, notes_);
  if (ladder_) ladder_->setMatrix(problem_.splitting);
  if (splitting() != nullptr) useSplitting(method_);
}

std::string Strategy::method() const {
  if (method_ != "auto") return method_;
  return ladder_->isDirect() ? "direct" : "multigrid";
}

std::string Strategy::outerIteration() const {
  if (options_.outerIteration != "auto") return options_.outerIteration;
  return ladder_ && !ladder_->isDirect() && !cocgFailed_ ? "cocg" : "gmres";
}

/// The paper's methods need no coarse level to resolve the waves.
bool Strategy::canFallBack() const { return method_ == "auto" && !ladder_->isDirect(); }

bool Strategy::canLeaveCocg() const {
  return outerIteration() == "cocg" && options_.outerIteration == "auto";
}

bool Strategy::stalls(const Convergence& convergence, int iterationsLeft) const {
  const int done = convergence.iterations();
  const double remaining = convergence.remaining(options_.tolerance);
  const bool isHopeless = done >= 200 && remaining > 1000.0 * done;
  if (!ladder_) return isHopeless;
  if (done < 10) return false;
  if (ladder_->isDirect()) return remaining > done;
  const Forecast now = ladder_->forecast();
  const bool runsOut = remaining > iterationsLeft && done > iterationsLeft / 4;
  if (const auto next = ladder_->next()) {
    // Convergence often sets in after a plateau, so a share of the alternative's cost is risked.
    return runsOut || (done * now.perIteration() > 0.3 * next->total() && done > now.iterations &&
                       remaining * now.perIteration() > 1.5 * next->total());
  }
  return canFallBack() || canLeaveCocg() ? runsOut && done >= 50 : isHopeless;
}

bool Strategy::strengthen(int iterations, double residual) {
  if (!ladder_) return false;
  std::string change;
  if (ladder_->climb()) {
    change = describe(*ladder_);
  } else if (canLeaveCocg()) {
    cocgFailed_ = true;
    change = "GMRES around the same cycle";
  } else if (canFallBack()) {
    try {
      useSplitting("I");
    } catch (const NumericalError&) {
      return false;
    }
    change = "Method I, as no finer level's factors fit in memory";
  } else {
    return false;
  }
  hasChanged_ = true;
  notes_.push_back(text("Convergence stalled at a residual of ", std::setprecision(2), residual,
                        " after ", iterations, " iterations, so the solve went on from there with ",
                        change, "."));
  return true;
}

}  // namespace Argand::detail
