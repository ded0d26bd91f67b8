#pragma once

#include "argand/krylov/detail/Basis.hpp"
#include "argand/linalg/detail/MatrixAction.hpp"
#include "argand/multigrid/detail/Cycle.hpp"

namespace Argand::detail {

/// A rough inverse of a cycle's coarsest matrix that needs no factors: COCG around that level's
/// smoother, to a loose tolerance. Its work and memory spread over the ranks as a product's do.
///
/// The coarsest matrix is damped a little more than the system, which bounds the steps at any
/// frequency. It is not linear, so the outer iteration must be flexible.
class CoarseIteration : public ColumnAction {
 public:
  /// The level must be prepared for smoothing. `damping` is i W2, with the sign of the system's.
  /// Collective.
  CoarseIteration(const std::shared_ptr<const Hierarchy>& hierarchy, int level,
                  const Weights& weights, const Weights& damping, CycleOptions options);

  void applyToColumn(const ConstVector& b, const Vector& x) const override;
  std::string description() const override { return "an inner iteration"; }
  bool isLinear() const override { return false; }

 private:
  ConstVector scaling_;
  MatrixAction matrix_;
  std::shared_ptr<Cycle> smoothing_;
  mutable ColumnPool pool_;
  Vector residual_;
};

}  // namespace Argand::detail
