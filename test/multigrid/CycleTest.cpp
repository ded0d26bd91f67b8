#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/multigrid/detail/Cycle.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

std::shared_ptr<detail::Cycle> cycleOn(const std::shared_ptr<detail::Hierarchy>& hierarchy,
                                       const detail::Weights& weights,
                                       const detail::CycleOptions& options) {
  const auto& last = (*hierarchy)[hierarchy->size() - 1].family;
  const auto coarsest = detail::DirectSolve::analyse<2>(last, {options.precision});
  coarsest->factor(last, weights);
  auto cycle = detail::Cycle::make<2>(hierarchy, hierarchy->size(), options);
  cycle->setMatrix(weights, coarsest);
  return cycle;
}

TEST(Cycle, SmoothsCorrectsAndSmoothsInEitherPrecision) {
  forEachSpringGrid([](const SpringGrid& grid, const auto& hierarchy) {
    const detail::Weights weights = weightsOf({{1, 0.1}, {0, 0.2}});
    detail::CycleOptions options;
    const Dense a = sumOf(grid.terms, weights);
    const Dense p = prolongatorOf(*hierarchy);
    const Dense r = dense::transpose(p);
    const Dense smoothing = smoothingError(grid, (*hierarchy)[0], weights, options.smoother.kind,
                                           options.smoother.degree, options.smoother.range);
    const Dense x = randomComplex(grid.size, 1, 1);
    const Dense smoothed = smoothing * x;
    const Dense error = smoothing * (smoothed - p * solve(r * a * p, r * (a * smoothed)));
    for (const auto& [precision, tolerance] :
         {std::pair{detail::Precision::Double, 1e-12}, {detail::Precision::Single, 1e-5}}) {
      options.precision = precision;
      const Dense result = applyToEach(*cycleOn(hierarchy, weights, options), a * x,
                                       (*hierarchy)[0].family.partition());
      EXPECT_LE(relativeError(result, x - error), tolerance);
    }
  });
}

TEST(Cycle, IsSymmetricOnThreeLevelsOfAnIndefiniteMatrix) {
  for (const int blockSize : {1, 2}) {
    const SpringGrid grid(12, blockSize);
    const auto hierarchy = grid.hierarchy(3);
    const Dense probes = randomComplex(grid.size, 4, 1);
    for (const auto kind : {detail::SmootherKind::Chebyshev, detail::SmootherKind::Jacobi}) {
      for (const int degree : {1, 3}) {
        detail::CycleOptions options;
        options.smoother.kind = kind;
        options.smoother.degree = degree;
        const auto cycle = cycleOn(hierarchy, weightsOf({{1, 0.02}, {-0.3, 0.05}}), options);
        EXPECT_TRUE(cycle->isSymmetric());
        const Dense form = dense::transpose(probes) *
                           applyToEach(*cycle, probes, (*hierarchy)[0].family.partition());
        EXPECT_LE(relativeError(form, dense::transpose(form)), 1e-12)
            << blockSize << ' ' << detail::nameOf(kind) << ' ' << degree;
      }
    }
  }
}

}  // namespace
}  // namespace Argand::test
