#pragma once

#include "argand/core/detail/Options.hpp"
#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/spd/SpdSolver.hpp"

namespace Argand::detail {

/// Makes inverses of positive definite sums of one family's terms, on real vectors.
class Innermost {
 public:
  /// A `factory` overrides the options, and gets its matrices on `map`.
  Innermost(const MatrixFamily& family, const Options& options, RCP<const Map> map,
            InnermostFactory factory = {});

  /// `name` is what messages call the matrix. Throws NumericalError if it is not definite.
  ActionPtr inverse(const Weights& weights, const std::string& name);

 private:
  ActionPtr build(const Weights& weights);

  const MatrixFamily& family_;
  const Options& options_;
  RCP<const Map> map_;
  InnermostFactory factory_;
};

}  // namespace Argand::detail
