#pragma once

#include <memory>

#include "argand/core/detail/Options.hpp"
#include "argand/linalg/detail/FusedMatrix.hpp"
#include "argand/multigrid/CycleParts.hpp"
#include "argand/multigrid/detail/Level.hpp"

namespace Argand::detail {

class GradientSpace;

struct SmootherOptions {
  SmootherOptions() = default;
  explicit SmootherOptions(const Options& options)
      : kind(options.smoother), degree(options.smootherDegree), range(options.smootherRange) {}

  SmootherKind kind = SmootherKind::Chebyshev;
  int degree = 2;
  double range = 4;          ///< the ratio of the largest eigenvalue to the smallest that is damped
  CycleParts::Factory host;  ///< overrides the others
  /// Of the finest level, if that has edge elements. Its smoother then corrects in them too.
  std::shared_ptr<const GradientSpace> gradients;
};

/// What a smoother is made for: `matrix` is diag(level.scaling) A diag(level.scaling), where A is
/// the sum of the level's terms with `weights`. The level and the matrix outlive the smoother.
template <class Real, int Parts>
struct SmoothingTask {
  const Level& level;
  Weights weights;
  const FusedMatrix<Real, Parts>& matrix;
  const SmootherOptions& options;
};

/// A level's vectors, each a block of `columns`. A smoother may swap `x` with `spare`.
template <class Real>
struct LevelVectors {
  const Real* b;
  Real* x;
  Real* spare;
  int columns;
};

/// A few steps towards the solution of a level's scaled system. Every call is collective.
template <class Real, int Parts>
class Smoother {
 public:
  /// The one that the task's options name.
  static std::unique_ptr<Smoother> make(const SmoothingTask<Real, Parts>& task);

  Smoother() = default;
  Smoother(const Smoother&) = delete;
  Smoother& operator=(const Smoother&) = delete;
  virtual ~Smoother() = default;

  /// Takes `x` as zero, whatever it holds.
  virtual void fromZero(LevelVectors<Real>& vectors) const = 0;
  virtual void improve(LevelVectors<Real>& vectors) const = 0;

  /// Whether a cycle that uses it before and after the coarse correction is symmetric.
  virtual bool isSymmetric() const = 0;
};

}  // namespace Argand::detail
