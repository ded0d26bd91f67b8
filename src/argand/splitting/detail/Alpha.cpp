#include "argand/splitting/detail/Alpha.hpp"

#include <cmath>

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Spectrum.hpp"

namespace Argand::detail {
namespace {

/// Beyond this T is as good as singular, and a larger alpha would only drown W1 and W2.
constexpr double largestRatio = 1e4;

/// The largest eigenvalue of T^-1 W, or `limit` if that is smaller.
double largestRatioTo(const MatrixFamily& family, const Weights& w, const Weights& t,
                      double limit) {
  // The extreme vector is smooth for a mass and rough for a stiffness; the start holds both.
  const Vector x = randomVector(family.rows(), family.partition().first());
  combine(1, filled<double>("Argand::ones", x.size(), 1), 0.1, x);
  const double share =
      lowestEigenvalue(family.comm(), realProduct(family, t), realProduct(family, w + t),
                       jacobi(family, w + t), x, {40, 1e-4, 1 / (1 + limit)});
  return share > 1 / (1 + limit) ? std::max(0.0, 1 / share - 1) : limit;
}

}  // namespace

double estimateAlpha(const MatrixFamily& family, const Splitting& splitting) {
  const Timer timer("estimate alpha");
  const double second = largestRatioTo(family, splitting.w2, splitting.t, largestRatio);
  const double s = largestRatioTo(family, splitting.w1, splitting.t, second);
  return 0.5 + std::sqrt(0.25 + s * s);
}

}  // namespace Argand::detail
