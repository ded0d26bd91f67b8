#include "argand/linalg/detail/Spectrum.hpp"

#include <array>
#include <cmath>
#include <utility>

#include <Teuchos_LAPACK.hpp>

namespace Argand::detail {
namespace {

using Complex = std::complex<double>;

/// A direction of LOBPCG with its images, which are updated rather than recomputed.
struct Direction {
  Vector x;
  Vector ax;
  Vector bx;
};

void combineDirections(double a, const Direction& from, double b, const Direction& to) {
  combine(a, from.x, b, to.x);
  combine(a, from.ax, b, to.ax);
  combine(a, from.bx, b, to.bx);
}

/// The coefficients of the first `count` directions that minimize the quotient; empty if they are
/// dependent.
std::vector<double> rayleighRitz(MPI_Comm comm, const std::array<Direction, 3>& basis, int count) {
  std::array<double, 9> a{};
  std::array<double, 9> b{};
  std::vector<ConstVector> images;
  for (int j = 0; j < count; ++j) {
    images.insert(images.end(), {basis[j].ax, basis[j].bx});
    const auto products = dots(comm, images, basis[j].x, 1);
    for (std::size_t i = 0; 2 * i < products.size(); ++i) {
      a[3 * j + i] = products[2 * i].real();
      b[3 * j + i] = products[2 * i + 1].real();
    }
  }
  // The lowest of A / B is the highest of B / (A + shift B), whose denominator is definite.
  const double shift = a[0] / b[0];
  for (std::size_t k = 0; k < a.size(); ++k) a[k] += shift * b[k];
  std::array<double, 3> values{};
  std::array<double, 32> work{};
  int info = 0;
  Teuchos::LAPACK<int, double>().SYGV(1, 'V', 'U', count, b.data(), 3, a.data(), 3, values.data(),
                                      work.data(), work.size(), &info);
  if (info != 0) return {};
  const double* last = &b[3 * static_cast<std::size_t>(count - 1)];
  return {last, last + count};
}

/// One over the sum of the squared values at zero of the orthonormal polynomials with this
/// recurrence.
double christoffelAtZero(const std::vector<double>& diagonal, const std::vector<double>& beside) {
  double previous = 0;
  double value = 1;
  double sum = 1;
  for (std::size_t k = 0; k < diagonal.size(); ++k) {
    const double next = -(diagonal[k] * value + (k > 0 ? beside[k - 1] * previous : 0)) / beside[k];
    previous = std::exchange(value, next);
    sum += value * value;
  }
  return 1 / sum;
}

}  // namespace

std::vector<Complex> ritzValues(MPI_Comm comm, const LinearMap& op, const ConstVector& start,
                                int steps) {
  const std::size_t stride = steps + 1;
  std::vector<double> hessenberg(stride * steps, 0.0);
  std::vector<ConstVector> basis;
  Vector next = makeVector(start.size());
  combine(1 / norm(comm, start), start, 0, next);
  for (int step = 0; step < steps; ++step) {
    basis.emplace_back(next);
    next = makeVector(start.size());
    op(basis.back(), next);
    const double before = norm(comm, next);
    if (!std::isfinite(before)) return {};
    auto projections = dots(comm, basis, next, 1);
    for (int k = 0; k <= step; ++k) {
      hessenberg[step * stride + k] = projections[k].real();
      projections[k] = -projections[k];
    }
    combineAll(projections, basis, 1, next);
    const double after = hessenberg[step * stride + step + 1] = norm(comm, next);
    if (after <= 1e-5 * before) break;
    combine(1 / after, next, 0, next);
  }
  const int size = static_cast<int>(basis.size());
  std::vector<double> real(size);
  std::vector<double> imaginary(size);
  std::vector<double> work(11 * stride);
  int info = 0;
  Teuchos::LAPACK<int, double>().HSEQR('E', 'N', size, 1, size, hessenberg.data(), steps + 1,
                                       real.data(), imaginary.data(), nullptr, 1, work.data(),
                                       static_cast<int>(work.size()), &info);
  std::vector<Complex> values;
  for (int k = 0; k < size && info == 0; ++k) values.emplace_back(real[k], imaginary[k]);
  return values;
}

LanczosEstimate estimateByLanczos(MPI_Comm comm, const LinearMap& op, const Vector& start,
                                  double knownBound) {
  constexpr int maxSteps = 7;
  Vector current = start;
  Vector previous = makeVector(start.size());
  Vector next = makeVector(start.size());
  combine(1 / norm(comm, current), current, 0, current);
  std::vector<double> diagonal;
  std::vector<double> beside;
  for (int steps = 1;; ++steps) {
    op(current, next);
    diagonal.push_back(dot(comm, current, next));
    std::vector<double> values = diagonal;
    std::vector<double> work = beside;
    int info = 0;
    Teuchos::LAPACK<int, double>().STEQR('N', steps, values.data(), work.data(), nullptr, 1,
                                         nullptr, &info);
    // Ritz values approach the top of a dense spectrum as 1 / steps^2.
    if (values.back() * (1 + 1.5 / (steps * steps)) >= knownBound && steps > 2) return {knownBound};
    if (steps == 1) {
      combine(-diagonal.back(), current, 1, next);
    } else {
      combineAll({-diagonal.back(), -beside.back()}, {current, previous}, 1, next);
    }
    beside.push_back(norm(comm, next));
    if (steps == maxSteps || !(beside.back() > 1e-8 * values.back())) {
      return {std::min(knownBound, 1.1 * values.back()),
              steps == maxSteps ? christoffelAtZero(diagonal, beside) : 0};
    }
    combine(1 / beside.back(), next, 0, next);
    std::swap(previous, current);
    std::swap(current, next);
  }
}

double lowestEigenvalue(MPI_Comm comm, const LinearMap& a, const LinearMap& b,
                        const LinearMap& precondition, const Vector& x, const Descent& descent) {
  const auto fresh = [&] { return makeVector(x.size()); };
  const std::array<Direction, 3> basis = {
      {{x, fresh(), fresh()}, {fresh(), fresh(), fresh()}, {fresh(), fresh(), fresh()}}};
  const auto& [current, search, previous] = basis;
  const auto quotient = [&] { return dot(comm, x, basis[0].ax) / dot(comm, x, basis[0].bx); };
  a(x, current.ax);
  b(x, current.bx);
  double value = quotient();
  for (int step = 0; step < descent.maxSteps && value > descent.enough && std::isfinite(value);
       ++step) {
    combineAll({1, -value}, {current.ax, current.bx}, 0, search.ax);
    if (norm(comm, search.ax) <= 1e-10 * norm(comm, current.ax)) break;
    precondition(search.ax, search.x);
    a(search.x, search.ax);
    b(search.x, search.bx);
    const auto best = rayleighRitz(comm, basis, step == 0 ? 2 : 3);
    if (best.empty()) break;
    combineDirections(best[1], search, step == 0 ? 0 : best[2], previous);
    combineDirections(1, previous, best[0], current);
    const double before = std::exchange(value, quotient());
    if (before - value <= descent.relativeChange * value) break;
  }
  return value;
}

}  // namespace Argand::detail
