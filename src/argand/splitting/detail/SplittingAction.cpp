#include "argand/splitting/detail/SplittingAction.hpp"

#include "argand/core/detail/Text.hpp"
#include "argand/splitting/detail/Alpha.hpp"

namespace Argand::detail {
namespace {

struct Recipe {
  std::complex<double> scale;
  DefinitePair second;
  DefinitePair first;
  bool w1First;
};

/// Each line reads as the paper's operator does, from left to right.
Recipe recipe(const std::string& method, const Splitting& splitting, double a, double b) {
  const auto& [w1, w2, t, realSign, imaginarySign] = splitting;
  const auto i = imaginaryUnit;
  if (method == "I") return {-i, {w2, -1, t}, {w1, +1, t}, true};
  if (method == "II") return {-i, {t, +1, w2}, {t, -1, w1}, true};
  if (method == "III") return {(1 - 2 * a) * i, {a * t, -1, w1}, {a * t, +1, w2}, false};
  return {a - i * b, {w1, +1, (b + 1) * t}, {a * t + w2, +1, {}}, false};
}

double chooseAlpha(const std::string& method, const Problem& problem, const Options& options) {
  if (method == "I" || method == "II") return 1;
  checkAlpha(method, options.alpha);
  return options.alpha > 0 ? options.alpha : estimateAlpha(problem.family, problem.splitting);
}

}  // namespace

SplittingAction::SplittingAction(const std::string& method, const Problem& problem,
                                 const Options& options, const InnermostFactory& factory)
    : method_(method),
      alpha_(chooseAlpha(method, problem, options)),
      middle_(makeVector(2 * Offset{problem.family.rows()})) {
  const MatrixFamily& family = problem.family;
  const Recipe steps = recipe(method, problem.splitting, alpha_, options.beta);
  w1First_ = steps.w1First;
  Innermost innermost(family, options, problem.map, factory);
  innermost.setNearNullSpace(problem.nearNullSpace);
  innermost.shareHierarchy(problem.splitting.w1, problem.splitting.w2 + problem.splitting.t);
  const auto halfStep = [&](const DefinitePair& pair, bool holdsW1) {
    const auto inverse = innermost.inverse(pair.p + pair.q, holdsW1 ? "W1 + T" : "W2 + T");
    return std::make_unique<const HalfStep>(family, pair, inverse, options);
  };
  first_ = halfStep(steps.first, w1First_);
  scaledT_ = std::make_unique<const MatrixAction>(family, steps.scale * problem.splitting.t);
  second_ = halfStep(steps.second, !w1First_);
}

void SplittingAction::apply(const ConstVector& x, const Vector& y) const {
  ++applications_;
  first_->apply(x, y);
  scaledT_->apply(y, middle_);
  second_->apply(middle_, y);
}

SplittingAction::Counts SplittingAction::counts() const {
  return {applications_, (w1First_ ? first_ : second_)->steps(),
          (w1First_ ? second_ : first_)->steps()};
}

std::string SplittingAction::description() const {
  return text("method: ", method_, ", alpha: ", alpha_, ", first: ", first_->description(),
              ", second: ", second_->description());
}

}  // namespace Argand::detail
