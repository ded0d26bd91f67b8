#include "argand/solver/detail/sweep/ReducedModel.hpp"

#include <cmath>
#include <limits>

#include <Teuchos_LAPACK.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"

namespace Argand::detail {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The coordinates of `x` in `basis`, to which the rest of `x` is appended unless it is no longer
/// than `negligible`. Gram-Schmidt is repeated until it stops cancelling.
std::vector<double> absorb(MPI_Comm comm, const Vector& x, double negligible,
                           std::vector<ConstVector>& basis) {
  std::vector<double> coordinates(basis.size(), 0.0);
  for (double length = norm(comm, x); length > negligible;) {
    auto projections = dots(comm, basis, x, 1);
    for (std::size_t k = 0; k < basis.size(); ++k) {
      coordinates[k] += projections[k].real();
      projections[k] = -projections[k].real();
    }
    combineAll(projections, basis, 1, x);
    const double before = std::exchange(length, norm(comm, x));
    if (length < 0.5 * before || length <= negligible) continue;
    combine(1 / length, x, 0, x);
    basis.emplace_back(x);
    coordinates.push_back(length);
    break;
  }
  return coordinates;
}

/// The same with nothing left out but rounding.
std::vector<double> absorbWhole(MPI_Comm comm, const Vector& x, std::vector<ConstVector>& basis) {
  return absorb(comm, x, 0.1 * epsilon * norm(comm, x), basis);
}

double weightedNorm(MPI_Comm comm, const RowSums& sums, const ConstVector& v) {
  const Vector weighted = makeVector(v.size());
  forEach(
      "Argand::weigh", v.size(),
      KOKKOS_LAMBDA(Offset row) { weighted(row) = sums.absolute(row) * v(row); });
  return norm(comm, weighted);
}

}  // namespace

ReducedModel::ReducedModel(const MatrixFamily& family, const std::vector<ConstVector>& loads,
                           const Probes& probes)
    : comm_(family.comm()),
      probes_(probes),
      probeCount_(probes.ofReal(partOf(loads[0], 0)).size()) {
  for (int term = 0; term < static_cast<int>(family.terms.size()); ++term) {
    const Weights alone = Weights::unit(term);
    terms_.push_back({realProduct(family, alone), rowSums(family, alone), {}, {}, {}});
  }
  for (const ConstVector& load : loads) {
    loadNorms_.push_back(norm(comm_, load));
    for (const int part : {0, 1}) {
      loadParts_.push_back(
          {partOf(load, part), {}, absorbWhole(comm_, partOf(load, part), imageBasis_)});
    }
  }
}

void ReducedModel::add(const ConstVector& z) {
  const Timer timer("extend reduced model");
  const double negligible = 10 * epsilon * norm(comm_, z);
  for (const int part : {0, 1}) {
    const std::size_t before = basis_.size();
    absorb(comm_, partOf(z, part), negligible, basis_);
    if (basis_.size() > before) append(basis_.back());
  }
}

void ReducedModel::append(const ConstVector& v) {
  for (Term& term : terms_) {
    const Vector image = makeVector(v.size());
    term.multiply(v, image);
    Coordinates& column = term.projection.emplace_back();
    for (const Complex product : dots(comm_, basis_, image, 1)) column.push_back(product.real());
    term.images.push_back(absorbWhole(comm_, image, imageBasis_));
    term.sizes.push_back(weightedNorm(comm_, term.sums, v));
  }
  const std::vector<Complex> overlaps = dots(comm_, imageBasis_, v, 1);
  for (Term& term : terms_) {
    for (std::size_t j = 0; j + 1 < basis_.size(); ++j) {
      double& entry = term.projection[j].emplace_back(0);
      for (std::size_t k = 0; k < term.images[j].size(); ++k)
        entry += overlaps[k].real() * term.images[j][k];
    }
  }
  for (LoadPart& part : loadParts_) part.projection.push_back(dot(comm_, v, part.values));
  probed_.push_back(probes_.ofReal(v));
}

std::vector<ReducedModel::Solution> ReducedModel::solve(const Weights& matrix) const {
  // Teuchos has no complex LAPACK here, so this is the real block form.
  const std::size_t k = basis_.size();
  const std::size_t n = 2 * k;
  std::vector<double> blocks(n * n);
  for (std::size_t column = 0; column < k; ++column) {
    for (std::size_t row = 0; row < k; ++row) {
      Complex entry = 0;
      for (std::size_t t = 0; t < terms_.size(); ++t) {
        entry += matrix.of[t] * terms_[t].projection[column][row];
      }
      blocks[row + n * column] = blocks[k + row + n * (k + column)] = entry.real();
      blocks[k + row + n * column] = entry.imag();
      blocks[row + n * (k + column)] = -entry.imag();
    }
  }
  std::vector<double> sides;
  for (const LoadPart& part : loadParts_)
    sides.insert(sides.end(), part.projection.begin(), part.projection.end());
  std::vector<int> pivots(n);
  int info = 0;
  if (const auto order = static_cast<int>(n); order > 0) {
    Teuchos::LAPACK<int, double>().GESV(order, static_cast<int>(loadNorms_.size()), blocks.data(),
                                        order, pivots.data(), sides.data(), order, &info);
  }
  std::vector<Solution> solutions(
      loadNorms_.size(), {std::vector<Complex>(k), std::numeric_limits<double>::infinity(), 0});
  for (std::size_t load = 0; load < solutions.size() && info == 0; ++load) {
    for (std::size_t j = 0; j < k; ++j)
      solutions[load].coordinates[j] = {sides[n * load + j], sides[n * load + k + j]};
    measure(matrix, load, solutions[load]);
  }
  return solutions;
}

void ReducedModel::measure(const Weights& matrix, std::size_t load, Solution& solution) const {
  const double scale = loadNorms_[load] > 0 ? 1 / loadNorms_[load] : 0;
  std::vector<Complex> residual(imageBasis_.size());
  const auto add = [&](Complex factor, const Coordinates& image) {
    for (std::size_t row = 0; row < image.size(); ++row) residual[row] += factor * image[row];
  };
  add(scale, loadParts_[2 * load].image);
  add(scale * imaginaryUnit, loadParts_[2 * load + 1].image);
  double cancelled = 0;
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    for (std::size_t j = 0; j < basis_.size(); ++j) {
      const Complex factor = scale * matrix.of[t] * solution.coordinates[j];
      add(-factor, terms_[t].images[j]);
      cancelled += std::abs(factor) * terms_[t].sizes[j];
    }
  }
  double square = 0;
  for (const Complex entry : residual) square += std::norm(entry);
  if (std::isfinite(square)) solution.residual = std::sqrt(square);
  solution.rounding = 4 * epsilon * cancelled;
}

void ReducedModel::expand(const Solution& solution, const Vector& z) const {
  const Vector values = makeVector(z.size() / 2);
  for (const int part : {0, 1}) {
    std::vector<Complex> factors;
    for (const Complex y : solution.coordinates)
      factors.emplace_back(part == 0 ? y.real() : y.imag());
    combineAll(factors, basis_, 0, values);
    forEach(
        "Argand::setPart", values.size(), KOKKOS_LAMBDA(Offset k) { z(2 * k + part) = values(k); });
  }
}

std::vector<Complex> ReducedModel::responses(const Solution& solution) const {
  std::vector<Complex> values(probeCount_);
  for (std::size_t j = 0; j < basis_.size(); ++j) {
    for (std::size_t probe = 0; probe < probeCount_; ++probe)
      values[probe] += solution.coordinates[j] * probed_[j][probe];
  }
  return values;
}

}  // namespace Argand::detail
