#pragma once

#include "argand/spd/detail/Innermost.hpp"
#include "argand/splitting/detail/HalfStep.hpp"
#include "argand/system/detail/Problem.hpp"

namespace Argand::detail {

/// scale second^-1 T first^-1: the shape of Methods I to III and SNSS.
class SplittingAction : public Action {
 public:
  /// `method` is I, II, III or snss.
  SplittingAction(const std::string& method, const Problem& problem, const Options& options,
                  const InnermostFactory& factory = {});

  void apply(const ConstVector& x, const Vector& y) const override;
  std::string description() const override;

  double alpha() const { return alpha_; }

  struct Counts {
    long long applications = 0;
    long long w1Steps = 0;
    long long w2Steps = 0;
  };
  /// Since set-up.
  Counts counts() const;

 private:
  std::string method_;
  double alpha_;
  bool w1First_;
  std::unique_ptr<const HalfStep> first_;
  std::unique_ptr<const MatrixAction> scaledT_;
  std::unique_ptr<const HalfStep> second_;
  Vector middle_;
  mutable long long applications_ = 0;
};

}  // namespace Argand::detail
