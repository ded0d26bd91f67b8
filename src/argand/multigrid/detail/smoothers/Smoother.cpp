#include "argand/multigrid/detail/smoothers/Smoother.hpp"

#include "argand/multigrid/detail/edges/EdgeSmoother.hpp"
#include "argand/multigrid/detail/smoothers/HostSmoother.hpp"
#include "argand/multigrid/detail/smoothers/NodePolynomial.hpp"
#include "argand/multigrid/detail/smoothers/Polynomial.hpp"

namespace Argand::detail {
namespace {

template <class Real, int Parts>
std::unique_ptr<Smoother<Real, Parts>> makePolynomial(const SmoothingTask<Real, Parts>& task) {
  const std::vector<double> lengths = task.options.kind == SmootherKind::Jacobi
                                          ? jacobiSteps(task.options)
                                          : chebyshevSteps(task.options);
  if (task.level.relaxation.hasBlocks)
    return std::make_unique<NodePolynomial<Real, Parts>>(task, lengths);
  return std::make_unique<Polynomial<Real, Parts>>(task, lengths);
}

}  // namespace

template <class Real, int Parts>
std::unique_ptr<Smoother<Real, Parts>> Smoother<Real, Parts>::make(
    const SmoothingTask<Real, Parts>& task) {
  if constexpr (Parts == 2) {
    if (task.options.host) return std::make_unique<HostSmoother<Real>>(task);
  }
  if (!task.options.gradients) return makePolynomial(task);
  const SmootherOptions options = forEdgeElements(task.options, task.level.index);
  auto polynomial = makePolynomial<Real, Parts>({task.level, task.weights, task.matrix, options});
  if (task.level.index > 0) return polynomial;
  return makeEdgeSmoother(task, std::move(polynomial));
}

template class Smoother<float, 1>;
template class Smoother<float, 2>;
template class Smoother<double, 1>;
template class Smoother<double, 2>;

}  // namespace Argand::detail
