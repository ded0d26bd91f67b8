#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/spd/SpdSolver.hpp"
#include "argand/spd/detail/hierarchy/Hierarchy.hpp"

namespace Argand::detail {

/// Makes inverses of positive definite sums of one family's terms, on real vectors.
class Innermost {
 public:
  /// A `factory` overrides the options, and gets its matrices on `map`.
  Innermost(const MatrixFamily& family, const Options& options, RCP<const Map> map,
            InnermostFactory factory = {});

  /// Multigrid then keeps one hierarchy for all matrices that hold a share of `stiffness`.
  void shareHierarchy(const Weights& stiffness, const Weights& mass);

  void setNearNullSpace(const NearNullSpace& space) { space_ = space; }

  /// `name` is what messages call the matrix. Throws NumericalError if it is not definite.
  ActionPtr inverse(const Weights& weights, const std::string& name);

 private:
  ActionPtr build(const Weights& weights);
  ActionPtr fusedCycle(const Weights& weights);

  const MatrixFamily& family_;
  const Options& options_;
  RCP<const Map> map_;
  InnermostFactory factory_;
  NearNullSpace space_;
  Weights stiffness_;
  Weights mass_;
  std::shared_ptr<const Hierarchy> shared_;
};

}  // namespace Argand::detail
