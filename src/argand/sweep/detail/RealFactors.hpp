#pragma once

#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/system/detail/Problem.hpp"

namespace Argand::detail {

/// Factors of K - s^2 M for a model with just those two matrices. Its modes are real and do not
/// depend on the damping, so real factors give the same basis as complex ones. They take half the
/// memory and a quarter of the operations. Every call is collective.
class RealFactors {
 public:
  /// Whether the model is of that kind, and needs nothing but the factors to be solved.
  static bool suit(const Problem& problem, const FrequencyModel& model);

  /// `problem` must outlive it.
  RealFactors(const Problem& problem, DirectPackage package);

  /// Of the real part of `matrix`. Throws NumericalError if that is singular or does not fit.
  void factor(const Weights& matrix);

  /// The solution for some complex multiple of `residual`, or for all of it but a faint part.
  Vector invert(const ConstVector& residual) const;

  std::string package() const { return factors_->package(); }

 private:
  const Problem& problem_;
  std::shared_ptr<DirectSolve> factors_;
};

}  // namespace Argand::detail
