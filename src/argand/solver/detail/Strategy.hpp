#pragma once

#include "argand/multigrid/detail/Ladder.hpp"
#include "argand/solver/detail/Convergence.hpp"
#include "argand/splitting/detail/SplittingAction.hpp"

namespace Argand::detail {

/// The preconditioner and the outer iteration that a solve uses, what it moves to when they stall,
/// and the account of both.
class Strategy {
 public:
  /// `problem` must outlive it.
  Strategy(const Problem& problem, const Options& options);

  /// Follows a change of the problem's splitting, and keeps what does not depend on it.
  void update();

  const Action& preconditioner() const { return ladder_ ? ladder_->cycle() : *preconditioner_; }
  /// As the parameters spell them; never "auto".
  std::string method() const;
  std::string outerIteration() const;
  const Notes& notes() const { return notes_; }

  /// Null unless one of the paper's methods is in use.
  const SplittingAction* splitting() const {
    return dynamic_cast<const SplittingAction*>(preconditioner_.get());
  }

  /// Whether going on is likely to cost more than a change, or to lead nowhere.
  bool stalls(const Convergence& convergence, int iterationsLeft) const;

  /// Moves to something stronger, unless the parameters or the memory allow nothing. Collective.
  bool strengthen(int iterations, double residual);
  bool hasChanged() const { return hasChanged_; }

 private:
  bool canFallBack() const;
  bool canLeaveCocg() const;
  void useSplitting(const std::string& method);

  const Problem& problem_;
  Options options_;  ///< with the precision resolved
  std::optional<Ladder> ladder_;
  ActionPtr preconditioner_;  ///< where there is no ladder
  std::string method_;
  bool cocgFailed_ = false;
  bool hasChanged_ = false;
  Notes notes_;
};

}  // namespace Argand::detail
