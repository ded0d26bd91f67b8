#include "argand/multigrid/detail/smoothers/Smoother.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

template <int Parts>
void expectPolynomials(const SpringGrid& grid, const detail::Level& level,
                       const detail::Weights& weights) {
  const auto& rows = level.family.partition();
  const detail::FusedMatrix<double, Parts> matrix(level.family, weights,
                                                  {level.nodes, level.scaling});
  const auto random = Parts == 1 ? randomReal : randomComplex;
  const Dense exact = random(grid.size, 1, 1);
  const Dense guess = random(grid.size, 1, 2);
  const Dense scaling = scalingOf(level);
  const auto b = toVector(scaling * (sumOf(grid.terms, weights) * exact), rows, Parts);

  for (const auto kind : {detail::SmootherKind::Chebyshev, detail::SmootherKind::Jacobi}) {
    for (const int degree : {1, 2, 3}) {
      detail::SmootherOptions options;
      options.kind = kind;
      options.degree = degree;
      options.range = 6;
      const auto smoother =
          detail::Smoother<double, Parts>::make({level, weights, matrix, options});
      EXPECT_TRUE(smoother->isSymmetric());
      const Dense error = smoothingError(grid, level, weights, kind, degree, options.range);
      for (const bool fromZero : {true, false}) {
        const auto x = toVector(solve(scaling, guess), rows, Parts);
        const auto spare = detail::makeVector(x.size());
        detail::LevelVectors<double> vectors{b.data(), x.data(), spare.data(), 1};
        fromZero ? smoother->fromZero(vectors) : smoother->improve(vectors);
        const Dense result = scaling * toDense(vectors.x == x.data() ? x : spare, rows, Parts);
        EXPECT_LE(relativeError(result, exact - error * (fromZero ? exact : exact - guess)), 1e-12)
            << detail::nameOf(kind) << ' ' << degree << (fromZero ? " from zero" : "");
      }
    }
  }
}

TEST(Smoother, LeavesTheErrorOfItsPolynomialOnRealAndComplexVectors) {
  for (const int blockSize : {1, 2, 3}) {
    for (const Layout layout : orderedLayouts) {
      SCOPED_TRACE(testing::Message() << "block size " << blockSize << ", " << layout);
      const SpringGrid grid(4, blockSize, layout);
      const auto hierarchy = grid.hierarchy(1);
      expectPolynomials<1>(grid, (*hierarchy)[0], weightsOf({1, 0.2}));
      expectPolynomials<2>(grid, (*hierarchy)[0], weightsOf({{1, 0.1}, {0, 0.2}}));
    }
  }
}

TEST(Smoother, RestsOnACloseUpperBoundOfTheSpectrum) {
  for (const int blockSize : {1, 2}) {
    const SpringGrid grid(6, blockSize);
    const double largest = spectralRadius(solve(grid.relaxedPart(), grid.terms[0]));
    const double bound = (*grid.hierarchy(1))[0].relaxation.largestEigenvalue;
    EXPECT_GE(bound, largest);
    EXPECT_LE(bound, 1.2 * largest);
  }
}

}  // namespace
}  // namespace Argand::test
