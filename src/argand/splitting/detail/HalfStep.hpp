#pragma once

#include <optional>

#include "argand/core/detail/Options.hpp"
#include "argand/krylov/detail/Chebyshev.hpp"
#include "argand/krylov/detail/Gcr.hpp"

namespace Argand::detail {

/// P + sign iQ, with P and Q positive semidefinite.
struct DefinitePair {
  Weights p;
  double sign;
  Weights q;
};

/// (P + sign iQ)^-1, by Chebyshev semi-iteration or GMRES (in the form of GCR) around PRESB.
///
/// Inexact solves with P + Q move the spectrum off [1/2, 1], and off the real axis the more as Q
/// outweighs P. Then the larger block leads, the ellipse is fitted to Ritz values at set-up, and
/// GMRES takes over if no ellipse fits or Chebyshev misses the tolerance.
class HalfStep : public ColumnAction {
 public:
  HalfStep(const MatrixFamily& family, const DefinitePair& pair, const ActionPtr& sumInverse,
           const Options& options, const Packing& packing = {});

  /// If a few steps are known to bring the error near ten times the tolerance, it takes just those
  /// from now on, and needs no reductions.
  void economize();

  void applyToColumn(const ConstVector& b, const Vector& x) const override;
  std::string description() const override;
  bool isLinear() const override { return ellipse_ && tolerance_ == 0; }

  /// The PRESB steps of all applications so far.
  long long steps() const { return steps_; }

 private:
  void switchToGcr() const;

  Partition partition_;
  MatrixAction matrix_;
  ActionPtr presb_;
  bool exactInverse_;
  double tolerance_;
  int maxSteps_;
  ChebyshevVectors work_;
  mutable std::optional<Ellipse> ellipse_;
  mutable std::optional<Gcr> gcr_;  ///< where there is no ellipse
  mutable long long steps_ = 0;
};

}  // namespace Argand::detail
