#pragma once

#include "argand/solver/detail/Engine.hpp"
#include "argand/sweep/detail/Ledger.hpp"
#include "argand/sweep/detail/RealFactors.hpp"

namespace Argand::detail {

/// The solves of a sweep with the whole matrix, at one frequency at a time: the shift. The method
/// is chosen once, for the shortest waves and for all the solves that are expected. Every call is
/// collective.
class ShiftSolver {
 public:
  /// Forecast seconds. They are the same on every rank and in every run.
  struct Costs {
    double setUp;
    double solve;  ///< for one load
  };

  ShiftSolver(const SweepTask& task, Ledger& ledger, Splitting highest);

  /// The user's matrices and loads.
  const MatrixFamily& family() const { return engine_.problem().given; }
  const std::vector<ConstVector>& loads() const { return loads_; }

  /// Moves the shift to the sample, solves there from `guesses` or else from the last solutions,
  /// and finishes its point. Returns the solutions, or none if they are of no use to a basis.
  std::vector<ConstVector> solveInFull(const Sample& sample, const std::vector<Vector>& guesses,
                                       double worstResidual);

  /// Moves the shift to the sample with real factors, which solve no frequency themselves. Returns
  /// false unless the model and the method allow them, and no full solve has been needed.
  bool moveRealShift(const Sample& sample, double worstResidual);

  /// With whichever kind of set-up is in use.
  void moveTo(const Splitting& splitting);

  /// A(shift)^-1 for complex columns, to a relative residual of about `accuracy`, or vectors that
  /// do as much for a basis. None if the solve gave nothing of use.
  std::vector<Vector> invert(const std::vector<Vector>& columns, double accuracy);

  Costs costs() const;

  /// Whether a full solve has shown that the residuals which only rounding explains do no harm.
  bool isNoiseHarmless() const { return isNoiseHarmless_; }

 private:
  /// The reason, if it fails.
  std::optional<std::string> timedSetUp(const std::function<void()>& work);
  std::optional<std::string> setUpAt(const Splitting& splitting);
  bool factorReal(const Splitting& splitting);
  void noteRealFactors();
  void chooseAfresh();
  Report solve(const MultiVector& b, MultiVector& x);

  const SweepTask& task_;
  Ledger& ledger_;
  Splitting highest_;
  Engine engine_;
  std::vector<ConstVector> loads_;
  RCP<MultiVector> x_;  ///< the last solutions
  bool mayBeReal_ = false;
  std::optional<RealFactors> real_;
  bool isSetUp_ = false;  ///< the engine
  bool isNoiseHarmless_ = false;
};

}  // namespace Argand::detail
