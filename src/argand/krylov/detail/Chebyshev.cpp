#include "argand/krylov/detail/Chebyshev.hpp"

#include <cmath>

namespace Argand::detail {

namespace {

/// change = weight correction + momentum before, and x += change.
void takeStep(double weight, const ConstVector& correction, double momentum,
              const ConstVector& before, const Vector& change, const Vector& x) {
  forEach(
      "Argand::chebyshevStep", x.size(), KOKKOS_LAMBDA(Offset k) {
        const double step = weight * correction(k) + momentum * before(k);
        change(k) = step;
        x(k) += step;
      });
}

}  // namespace

InnerResult chebyshev(const InnerTask& task, const Ellipse& ellipse, const ChebyshevVectors& work,
                      const ConstVector& b, const Vector& x) {
  const auto [centre, focusSquared, rate] = ellipse;
  const auto& [residual, correction, change] = work;
  const bool monitored = task.tolerance > 0;
  const double initial = monitored ? norm(task.comm, b) : 0;
  double weight = 2 / centre;
  for (int step = 1; step <= task.maxSteps; ++step) {
    task.preconditioner.apply(step == 1 ? b : residual, correction);
    if (step == 1) {
      combine(1 / centre, correction, 0, x);
    } else {
      weight = 1 / (centre - weight * focusSquared / 4);
      takeStep(weight, correction, centre * weight - 1, step == 2 ? x : change, change, x);
    }
    if (!monitored && step == task.maxSteps) return {step, false};
    task.matrix.residual(b, x, residual);
    if (monitored && norm(task.comm, residual) <= task.tolerance * initial) return {step, false};
  }
  // A right-hand side that is not finite is no fault of the ellipse.
  return {task.maxSteps, std::isfinite(initial)};
}

}  // namespace Argand::detail
