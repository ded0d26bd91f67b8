#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/splitting/detail/SplittingAction.hpp"

namespace Argand::detail {

/// The preconditioner that a solve uses, and the account of how it was chosen.
class Strategy {
 public:
  Strategy(const Problem& problem, const Options& options);

  const Action& preconditioner() const { return *preconditioner_; }
  const std::string& method() const { return method_; }
  const Notes& notes() const { return notes_; }
  /// Null unless one of the paper's methods is in use.
  const SplittingAction* splitting() const {
    return dynamic_cast<const SplittingAction*>(preconditioner_.get());
  }

 private:
  std::string method_;
  ActionPtr preconditioner_;
  Notes notes_;
};

}  // namespace Argand::detail
