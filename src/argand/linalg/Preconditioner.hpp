#pragma once

#include <memory>

#include "argand/core/Types.hpp"

namespace Argand {
namespace detail {
class Action;
struct Options;
}  // namespace detail

/// Base of Argand's operators, with the life cycle of an Ifpack2 preconditioner:
/// setParameters, initialize, compute, apply. All calls are collective.
///
/// `apply` computes Y = beta Y + alpha Op X for any number of columns. X and Y may be the same
/// vector, beta = 0 overwrites Y, and no array is allocated after the first call. Transposes are
/// not supported. One operator must not be applied from two threads at once.
class Preconditioner : public Operator {
 public:
  /// Takes the same list as Solver and uses the entries that concern this operator.
  /// The operator must then be computed again.
  void setParameters(const ParameterList& parameters);

  /// Discards any earlier set-up. compute() calls it if the user has not.
  void initialize();

  /// Sets up from the matrices' present values.
  void compute();

  bool isInitialized() const { return initialized_; }
  bool isComputed() const { return action_ != nullptr; }

  void apply(const MultiVector& x, MultiVector& y, Teuchos::ETransp mode = Teuchos::NO_TRANS,
             double alpha = 1, double beta = 0) const override;
  RCP<const Map> getDomainMap() const override { return map_; }
  RCP<const Map> getRangeMap() const override { return map_; }

  std::string description() const override;
  void describe(Teuchos::FancyOStream& out,
                Teuchos::EVerbosityLevel level = Teuchos::VERB_DEFAULT) const override;

  /// Not part of the public interface. Throws InputError before compute().
  const std::shared_ptr<const detail::Action>& action() const;

 protected:
  Preconditioner(std::string name, RCP<const Map> map);

 private:
  struct Workspace;

  virtual std::shared_ptr<const detail::Action> build(const detail::Options& options) const = 0;

  std::string name_;
  RCP<const Map> map_;
  ParameterList parameters_;
  bool initialized_ = false;
  std::shared_ptr<const detail::Action> action_;
  mutable std::shared_ptr<Workspace> workspace_;
};

}  // namespace Argand
