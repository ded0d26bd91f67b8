#include "argand/multigrid/detail/smoothers/Polynomial.hpp"

#include <cmath>

#include "argand/linalg/kernels/VectorKernels.hpp"
#include "argand/multigrid/detail/smoothers/DiagonalBound.hpp"

namespace Argand::detail {
namespace {

template <class Real, int Parts>
Array<Real> inverseBound(const Level& level, const Weights& weights) {
  const DiagonalBound bound(level, weights);
  const Index rows = level.family.rows();
  const auto inverse = allocate<Real>("Argand::inverse diagonal", Offset{Parts} * rows);
  forEach(
      "Argand::inverseBound", rows, KOKKOS_LAMBDA(Offset row) {
        const Kokkos::complex<double> entry = bound(row);
        const double square = entry.real() * entry.real() + entry.imag() * entry.imag();
        inverse(Parts * row) = static_cast<Real>(square > 0 ? entry.real() / square : 0);
        if (Parts == 2)
          inverse(2 * row + 1) = static_cast<Real>(square > 0 ? -entry.imag() / square : 0);
      });
  return inverse;
}

/// x = weight inverseDiagonal b
template <class Real>
struct FirstStep {
  const Real* b;
  const Real* inverseDiagonal;
  Real weight;
  Real* x;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(P* /*type*/, Offset row) const {
    (timesEntries(inverseDiagonal, row, P::load(b, row)) * weight).store(x, row);
  }
};

template <int Parts, class Real>
void takeFirstStep(const FirstStep<Real> step, std::size_t rows, int columns) {
  if (columns == 1) return forEachPacket<Real, Parts>("Argand::firstStep", rows, step);
  forEach(
      "Argand::firstStep", rows,
      KOKKOS_LAMBDA(Offset row) { step(static_cast<PanelRow<Real>*>(nullptr), row); });
}

}  // namespace

template <class Real, int Parts>
Polynomial<Real, Parts>::Polynomial(const SmoothingTask<Real, Parts>& task,
                                    const std::vector<double>& lengths)
    : matrix_(task.matrix),
      inverseDiagonal_(inverseBound<Real, Parts>(task.level, task.weights)),
      lengths_(lengths.begin(), lengths.end()) {}

template <class Real, int Parts>
void Polynomial<Real, Parts>::fromZero(LevelVectors<Real>& vectors) const {
  takeFirstStep<Parts>(FirstStep<Real>{vectors.b, inverseDiagonal_.data(), lengths_[0], vectors.x},
                       inverseDiagonal_.size() / Parts, vectors.columns);
  steps(1, vectors);
}

template <class Real, int Parts>
void Polynomial<Real, Parts>::steps(std::size_t first, LevelVectors<Real>& vectors) const {
  auto& [b, x, spare, columns] = vectors;
  for (std::size_t k = first; k < lengths_.size(); ++k) {
    matrix_.relax(b, x, inverseDiagonal_.data(), lengths_[k], spare, columns);
    std::swap(x, spare);
  }
}

template class Polynomial<float, 1>;
template class Polynomial<float, 2>;
template class Polynomial<double, 1>;
template class Polynomial<double, 2>;

std::vector<double> chebyshevSteps(const SmootherOptions& options) {
  const double lowest = 1 / options.range;
  std::vector<double> lengths(options.degree);
  for (int k = 0; k < options.degree; ++k)
    lengths[k] = 2 / (1 + lowest + (1 - lowest) * std::cos(M_PI * (k + 0.5) / options.degree));
  return lengths;
}

std::vector<double> jacobiSteps(const SmootherOptions& options) {
  std::vector<double> lengths(options.degree, 2 / (1 + 1 / options.range));
  return lengths;
}

}  // namespace Argand::detail
