#pragma once

#include <map>

#include "argand/core/detail/Options.hpp"
#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/spd/SpdSolver.hpp"
#include "argand/spd/detail/hierarchy/VCycle.hpp"

namespace Argand::detail {

/// Makes inverses of positive definite sums of one family's terms, on real vectors.
class Innermost {
 public:
  /// A `factory` overrides the options, and gets its matrices on `map`.
  Innermost(MatrixFamily family, Options options, RCP<const Map> map,
            InnermostFactory factory = {});

  /// Multigrid then keeps one hierarchy for all matrices that hold a share of `stiffness`.
  void shareHierarchy(const Weights& stiffness, const Weights& mass);

  void setNearNullSpace(const NearNullSpace& space) { space_ = space; }

  /// Whether it was made for `family`, to which no term has been added since.
  bool serves(const MatrixFamily& family) const;

  /// `name` is what messages call the matrix. A second call with it keeps the hierarchy and the
  /// analysis, and spoils the earlier inverse. Throws NumericalError if it is not definite.
  ActionPtr inverse(const Weights& weights, const std::string& name);

 private:
  ActionPtr build(const Weights& weights, const std::string& name);
  std::shared_ptr<VCycle> analyseCycle(const Weights& weights);

  MatrixFamily family_;
  Options options_;
  RCP<const Map> map_;
  InnermostFactory factory_;
  NearNullSpace space_;
  Weights stiffness_;
  Weights mass_;
  std::shared_ptr<const Hierarchy> shared_;
  std::map<std::string, std::shared_ptr<VCycle>> cycles_;
  std::map<std::string, std::shared_ptr<Factorization<double, 1>>> factors_;
};

}  // namespace Argand::detail
