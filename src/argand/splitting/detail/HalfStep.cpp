#include "argand/splitting/detail/HalfStep.hpp"

#include <cmath>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Spectrum.hpp"
#include "argand/splitting/detail/PresbAction.hpp"

namespace Argand::detail {
namespace {

constexpr int longestBasis = 30;

/// Whether Q has the larger share of the diagonal of P + Q, on average.
bool imaginaryPartLeads(const MatrixFamily& family, const DefinitePair& pair) {
  const WeightedSum p = family.diagonal(pair.p);
  const WeightedSum q = family.diagonal(pair.q);
  const double local = sumOver(
      "Argand::compareBlocks", family.rows(), KOKKOS_LAMBDA(Offset row, double& lead) {
        const double sum = p.real(row) + q.real(row);
        if (sum > 0) lead += (q.real(row) - p.real(row)) / sum;
      });
  return sumAll(family.comm(), local) > 0;
}

ActionPtr makePresb(const MatrixFamily& family, const DefinitePair& pair, const ActionPtr& inverse,
                    const Packing& packing) {
  if (inverse->isExact() || !imaginaryPartLeads(family, pair)) {
    return std::make_shared<PresbAction>(family, pair.q, inverse, pair.sign, 1, packing);
  }
  // -sign i (P + sign iQ) = Q - sign iP
  return std::make_shared<PresbAction>(family, pair.p, inverse, -pair.sign,
                                       -pair.sign * imaginaryUnit, packing);
}

}  // namespace

HalfStep::HalfStep(const MatrixFamily& family, const DefinitePair& pair,
                   const ActionPtr& sumInverse, const Options& options, const Packing& packing)
    : partition_(family.partition()),
      matrix_(family, pair.p + pair.sign * imaginaryUnit * pair.q, packing),
      presb_(makePresb(family, pair, sumInverse, packing)),
      exactInverse_(sumInverse->isExact()),
      tolerance_(options.innerTolerance),
      maxSteps_(options.innerMaxIterations),
      work_{makeVector(2 * Offset{family.rows()}), makeVector(2 * Offset{family.rows()}),
            makeVector(2 * Offset{family.rows()})} {
  if (sumInverse->isExact() && pair.q == Weights{}) {
    // PRESB is then the inverse itself.
    ellipse_ = Ellipse{1, 0};
    tolerance_ = 0;
    maxSteps_ = 1;
  } else if (options.innerIteration == InnerIteration::Gmres) {
    ellipse_.reset();
  } else if (sumInverse->isExact()) {
    ellipse_ = Ellipse{};
  } else {
    const Timer timer("fit Chebyshev");
    const auto preconditioned = [&](const ConstVector& x, const Vector& y) {
      matrix_.apply(x, work_.residual);
      presb_->apply(work_.residual, y);
    };
    // Inexact solves err on smooth vectors, so the start must be rich in them.
    const Vector& start = work_.change;
    presb_->apply(randomVector(start.size(), 2 * partition_.first()), start);
    ellipse_ = fitEllipse(ritzValues(family.comm(), preconditioned, start, 8));
    // A weak innermost solver leaves eigenvalues near zero, which take more steps to find.
    if (!ellipse_ || ellipse_->focusSquared > 0.5 * ellipse_->centre * ellipse_->centre) {
      ellipse_ = fitEllipse(ritzValues(family.comm(), preconditioned, start, longestBasis));
    }
  }
  if (!ellipse_) switchToGcr();
}

void HalfStep::economize() {
  // A cycle leaves a ripple, so its residual overstates its error. Origin: on lever, studio and
  // resonator these steps cost GMRES up to a fifth more iterations, and saved up to half of the
  // time. On the 3-D Helmholtz problem, with a rate of 0.2, one step was faster still than two.
  constexpr double errorPerTolerance = 10;
  constexpr double errorOfOneStep = 25;
  constexpr int fewSteps = 4;
  if (!ellipse_ || tolerance_ == 0) return;
  const double steps = ellipse_->rate <= errorOfOneStep * tolerance_
                           ? 1
                           : std::log(errorPerTolerance * tolerance_) / std::log(ellipse_->rate);
  if (steps > std::min(fewSteps, maxSteps_)) return;
  maxSteps_ = static_cast<int>(std::ceil(steps));
  tolerance_ = 0;
}

void HalfStep::switchToGcr() const {
  ellipse_.reset();
  gcr_.emplace(work_.residual, std::min(maxSteps_, longestBasis));
}

void HalfStep::applyToColumn(const ConstVector& b, const Vector& x) const {
  const InnerTask task{partition_.comm(), matrix_, *presb_, tolerance_, maxSteps_};
  if (ellipse_) {
    const InnerResult result = chebyshev(task, *ellipse_, work_, b, x);
    steps_ += result.steps;
    if (!result.missedTolerance || exactInverse_) return;
    switchToGcr();
  }
  steps_ += gcr_->solve(task, b, x).steps;
}

std::string HalfStep::description() const {
  return text(ellipse_ ? "Chebyshev" : "GMRES", " around ", presb_->description());
}

}  // namespace Argand::detail
