#include "argand/multigrid/detail/edges/EdgeSmoother.hpp"

#include "argand/linalg/detail/Scaling.hpp"
#include "argand/multigrid/detail/Transfer.hpp"
#include "argand/multigrid/detail/edges/GradientSpace.hpp"

namespace Argand::detail {
namespace {

template <class Real, int Parts>
class EdgeSmoother : public Smoother<Real, Parts> {
 public:
  EdgeSmoother(const SmoothingTask<Real, Parts>& task,
               std::unique_ptr<Smoother<Real, Parts>> onEdges, const GradientSpace& gradients,
               const ConstVector& nodeScaling)
      : matrix_(task.matrix),
        onEdges_(std::move(onEdges)),
        gradient_(gradients.gradient(), task.level.scaling, nodeScaling),
        onNodes_(
            gradients.cycle<Parts>(
                task.weights, std::is_same_v<Real, float> ? Precision::Single : Precision::Double),
            static_cast<Index>(nodeScaling.size()), nodeScaling) {}

  void fromZero(LevelVectors<Real>& vectors) const override {
    onEdges_->fromZero(vectors);
    correctGradient(vectors);
  }

  void improve(LevelVectors<Real>& vectors) const override {
    correctGradient(vectors);
    onEdges_->improve(vectors);
  }

  bool isSymmetric() const override {
    return onEdges_->isSymmetric() && onNodes_.action().isSymmetric();
  }

 private:
  void correctGradient(const LevelVectors<Real>& vectors) const {
    const auto [b, x, residual, columns] = vectors;
    const std::size_t length = gradient_.coarseLength() * columns;
    if (potential_.size() < length) potential_ = allocate<Real>("Argand::potential", length);
    matrix_.residual(b, x, residual, columns);
    gradient_.restrictTo(residual, potential_.data(), columns);
    onNodes_.apply(potential_.data(), potential_.data(), columns);
    gradient_.addProlonged(potential_.data(), x, columns);
  }

  const FusedMatrix<Real, Parts>& matrix_;
  std::unique_ptr<Smoother<Real, Parts>> onEdges_;
  Transfer<Real, Parts> gradient_;
  ScaledInverse<Real, Parts> onNodes_;
  mutable Array<Real> potential_;
};

}  // namespace

SmootherOptions forEdgeElements(SmootherOptions options, int level) {
  // The coarse fields follow the edges less closely than nodal functions follow nodes, so more is
  // left to the smoother. On three tetrahedral cavities, these multiples took the least time.
  // A coarse level is nearer to resonance, where a wider range amplifies the waves.
  options.degree *= level == 0 ? 3 : 2;
  options.range *= level == 0 ? 6 : 2;
  return options;
}

template <class Real, int Parts>
std::unique_ptr<Smoother<Real, Parts>> makeEdgeSmoother(
    const SmoothingTask<Real, Parts>& task, std::unique_ptr<Smoother<Real, Parts>> onEdges) {
  const GradientSpace& gradients = *task.options.gradients;
  return std::make_unique<EdgeSmoother<Real, Parts>>(task, std::move(onEdges), gradients,
                                                     gradients.scaling(task.weights));
}

template std::unique_ptr<Smoother<float, 1>> makeEdgeSmoother(const SmoothingTask<float, 1>&,
                                                              std::unique_ptr<Smoother<float, 1>>);
template std::unique_ptr<Smoother<float, 2>> makeEdgeSmoother(const SmoothingTask<float, 2>&,
                                                              std::unique_ptr<Smoother<float, 2>>);
template std::unique_ptr<Smoother<double, 1>> makeEdgeSmoother(
    const SmoothingTask<double, 1>&, std::unique_ptr<Smoother<double, 1>>);
template std::unique_ptr<Smoother<double, 2>> makeEdgeSmoother(
    const SmoothingTask<double, 2>&, std::unique_ptr<Smoother<double, 2>>);

}  // namespace Argand::detail
