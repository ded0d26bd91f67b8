#pragma once

#include "argand/choice/detail/Candidate.hpp"
#include "argand/choice/detail/Convergence.hpp"
#include "argand/splitting/detail/SplittingAction.hpp"

namespace Argand::detail {

/// The preconditioner and the outer iteration that a solve uses, what it moves to when they stall,
/// and the account of both. The candidates bid, the policy decides, and this carries it out.
class Strategy {
 public:
  using Kept = KeptSetUp;

  /// `problem` must outlive it. `factory` and `parts` may be empty. `kept` comes from a strategy
  /// with the same options and parts. It only chooses; update() builds.
  Strategy(const Problem& problem, const Options& options, InnermostFactory factory, Kept kept,
           CycleParts parts = {}, const Situation& situation = {});

  /// Whoever takes it must use this strategy no more.
  Kept kept() const;

  /// Builds for the problem's present splitting, and keeps what does not depend on that.
  void update();

  /// False before the first update(), and after a change of the preconditioner has thrown. Before,
  /// only the method and the forecast may be asked for; after, nothing else may be called.
  bool isBuilt() const { return plan_.action != nullptr; }

  const Action& preconditioner() const { return *plan_.action; }
  /// The same, for an owner that outlives the strategy.
  const ActionPtr& sharedPreconditioner() const { return plan_.action; }

  /// Never Auto.
  Method method() const;
  OuterIteration outerIteration() const;
  const Notes& notes() const { return notes_; }

  /// Null unless one of the paper's methods is in use.
  const SplittingAction* splitting() const {
    return dynamic_cast<const SplittingAction*>(plan_.action.get());
  }

  /// Of one more set-up and one solve, in seconds of all cores together. Nothing for the paper's
  /// methods, which have no forecast.
  std::optional<Forecast> forecastOfNext() const;

  /// Whether going on is likely to cost more than a change, or to lead nowhere.
  bool stalls(const Convergence& convergence, double tolerance, int iterationsLeft) const;

  /// Moves to something stronger, unless the parameters or the memory allow nothing. Collective.
  bool strengthen(int iterations, double residual);
  bool hasChanged() const { return hasChanged_; }

 private:
  Plan choose();
  bool weigh(const Bid& bid, Plan& plan);
  Forecast forecast(const Plan& plan) const;
  policy::Standing standing() const;
  const Bid* lastResort() const;
  Plan prepared(const Plan& plan) { return plan.candidate->prepare(bench_, plan); }

  void build(bool mayBeRescued);
  bool evadeOutOfMemory(bool mayBeRescued);
  bool make(policy::Move move);
  bool climb();
  bool tryInstead(Plan plan);
  void dropUnusedLevels();

  void noteChoice();
  void reviewSettings();

  Workbench bench_;
  std::vector<Bid> bids_;
  Plan plan_{};
  policy::Failures failures_;
  bool wasBuilt_ = false;
  bool hasChanged_ = false;
  Notes notes_;
};

}  // namespace Argand::detail
