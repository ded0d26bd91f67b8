#pragma once

#include "argand/system/detail/RowScales.hpp"
#include "argand/system/detail/SystemData.hpp"
#include "argand/system/detail/Verdict.hpp"

namespace Argand::detail {

class AnswerTest;

struct Submission {
  const AnswerTest* test;
  ConstVector x;
  Vector residual;
};

/// The one test of an answer to A x = b, for one load. Every call is collective.
///
/// The Plain norm is ||b - Ax|| / ||b||, which cannot see small rows. The others are
/// ||W (b - Ax)|| / ||W f|| for a diagonal W, where f = b - A x0 and x0 holds the values that the
/// pinned rows prescribe. So f is the load of the model with those rows eliminated, and a penalty
/// of 1e30 does not count as a load of 1e30. Rounding noise in a pinned row counts as zero.
///
///     Balanced   W = RowScales::balance, which makes the test independent of all units.
///     ByRow      W = 1 / the row's largest entry. It sees through a penalty that spans several
///                unknowns, and through a contrast of materials.
///     Unscaled   W = 1. It sees the forces that a stiff tie leaves unbalanced. Where f is b it
///                would repeat the Plain norm, and is zero.
class AnswerTest {
 public:
  /// `family` and `scales` are those of the matrices of `system`. All three must outlive the test.
  AnswerTest(const SystemData& system, const MatrixFamily& family, const RowScales& scales,
             const ConstVector& b);

  /// Solves each pinned row for its own unknown, with the others as they are.
  void pin(const Vector& x) const;

  /// Whether x0 is the whole solution.
  bool isSolvedByPins() const { return isSolvedByPins_; }

  /// Leaves b - Ax in `residual`, without the noise of the pinned rows.
  Verdict judge(const ConstVector& x, const Vector& residual) const;
  /// The same for up to panelWidth loads of one system, which share the passes over its matrices.
  static std::vector<Verdict> judgeAll(const std::vector<Submission>& submissions);

  /// The verdict on `x`, given b - Ax and |A||x|. `sizes` may be empty for a zero `x`.
  Verdict weigh(const ConstVector& x, const Vector& residual, const ConstVector& sizes) const;

  /// Whether a pinned row has a load.
  bool prescribesValues() const { return prescribesValues_; }

  /// What a residual in this norm is relative to.
  double load(Norm norm) const { return loads_[norm]; }

  /// A weight for each row, such that a residual of weighted length 1 is within each of `limits`
  /// once pin() has followed.
  Vector weightsFor(const std::array<double, normCount>& limits) const;

  /// ||change|| / ||x|| over the rows that are not pinned, in the Balanced norm's units.
  double relativeChange(const ConstVector& change, const ConstVector& x) const;

 private:
  const SystemData& system_;
  const MatrixFamily& family_;
  const RowScales& scales_;
  ConstVector b_;
  std::array<double, normCount> loads_{};
  bool prescribesValues_ = false;
  bool isSolvedByPins_ = false;
};

}  // namespace Argand::detail
