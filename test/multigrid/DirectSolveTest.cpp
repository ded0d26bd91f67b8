#include "argand/direct/detail/DirectSolve.hpp"
#include "multigrid/SpringGrid.hpp"

namespace Argand::test {
namespace {

/// One analysis serves each of the sums in turn.
template <int Parts>
void expectInverses(const std::vector<detail::Weights>& sums) {
  constexpr int size = 21;
  std::vector<Dense> terms;
  for (unsigned seed = 1; seed <= 6; ++seed) terms.push_back(randomSpd(size, seed));
  const Dense b = Parts == 1 ? randomReal(size, 2, 1) : randomComplex(size, 2, 1);
  for (const Layout layout : orderedLayouts) {
    const auto family = familyOf(terms, makeMap(size, layout));
    for (const auto package : {detail::DirectPackage::Auto, detail::DirectPackage::Amesos2}) {
      for (const auto& [precision, tolerance] :
           {std::pair{detail::Precision::Double, 1e-12}, {detail::Precision::Single, 1e-4}}) {
        const auto direct = detail::DirectSolve::analyse<Parts>(family, {precision, package});
        for (const detail::Weights& weights : sums) {
          direct->factor(family, weights);
          EXPECT_LE(relativeError(applyToEach(*direct, b, family.partition(), Parts),
                                  solve(sumOf(terms, weights), b)),
                    tolerance)
              << direct->description() << ' ' << layout;
        }
      }
    }
  }
}

TEST(DirectSolve, InvertsRealDefiniteSums) {
  expectInverses<1>({weightsOf({1, 0.5}), weightsOf({1, 2, 3, 4, 5, 6})});
}

TEST(DirectSolve, InvertsComplexIndefiniteSums) {
  expectInverses<2>({weightsOf({1, -1, i}), weightsOf({1, -2, 0.5 * i, {1, 1}, -1, 0.2 * i})});
}

}  // namespace
}  // namespace Argand::test
