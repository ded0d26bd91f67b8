#pragma once

#include <memory>
#include <string>

#include "argand/linalg/detail/Vectors.hpp"

namespace Argand::detail {

/// An operator on one column. Preconditioner turns it into a Tpetra::Operator.
class Action {
 public:
  Action() = default;
  Action(const Action&) = delete;
  Action& operator=(const Action&) = delete;
  virtual ~Action() = default;

  /// Overwrites `y`, which is not `x`. Collective.
  virtual void apply(const ConstVector& x, const Vector& y) const = 0;

  /// What it is and what it is made of, in a line.
  virtual std::string description() const = 0;

  /// Whether it is the inverse that it stands for, to rounding.
  virtual bool isExact() const { return false; }

  /// Whether it is one matrix, and not an iteration that adapts to its argument.
  virtual bool isLinear() const { return true; }
};

using ActionPtr = std::shared_ptr<const Action>;

}  // namespace Argand::detail
