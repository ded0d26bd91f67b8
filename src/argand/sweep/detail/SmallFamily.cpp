#include "argand/sweep/detail/SmallFamily.hpp"

#include <limits>
#include <optional>

namespace Argand::detail {
namespace {

/// Beyond this, the subspace's own solves cost more than a new factorization saves.
constexpr int widestSubspace = 48;

/// The Galerkin method for one load, on corrections that one factorization makes of residuals.
class Neighbourhood {
 public:
  Neighbourhood(const SmallFamily& family, const SmallLu& factors, ComplexMatrix load)
      : family_(family),
        factors_(factors),
        load_(std::move(load)),
        basis_(load_.rows, 0),
        images_(family.terms.size(), basis_),
        projections_(family.terms.size()) {}

  /// Nothing if the subspace cannot grow far enough.
  std::optional<ComplexMatrix> solve(const Weights& weights, double accuracy) {
    while (true) {
      ComplexMatrix matrix(basis_.columns, basis_.columns);
      for (std::size_t t = 0; t < images_.size(); ++t)
        addMultiple(weights[t], projections_[t], matrix);
      const ComplexMatrix z = SmallLu(std::move(matrix)).solve(adjointTimes(basis_, load_));
      ComplexMatrix residual = load_;
      for (std::size_t t = 0; t < images_.size(); ++t)
        addMultiple(-weights[t], images_[t] * z, residual);
      // The projected matrices are balanced, so their norm is about 1.
      const double rounding = 2 * std::numeric_limits<double>::epsilon() * lengthOf(z);
      if (lengthOf(residual) <= accuracy + rounding) return basis_ * z;
      if (basis_.columns == widestSubspace || !add(factors_.solve(residual))) return std::nullopt;
    }
  }

 private:
  bool add(ComplexMatrix v) {
    for (int pass = 0; pass < 2; ++pass) {
      addMultiple(-1, basis_ * adjointTimes(basis_, v), v);
      if (!(normalize(v) > (pass == 0 ? 0 : 0.1))) return false;
    }
    const int last = basis_.columns;
    basis_.appendColumns(v);
    for (std::size_t t = 0; t < images_.size(); ++t) {
      const ComplexMatrix image = family_.terms[t] * v;
      const ComplexMatrix row = adjointTimes(images_[t], v);
      images_[t].appendColumns(image);
      projections_[t].grow(last + 1, last + 1);
      projections_[t].setBlock(0, last, adjointTimes(basis_, image));
      for (int j = 0; j < last; ++j) projections_[t](last, j) = std::conj(row(j, 0));
    }
    return true;
  }

  const SmallFamily& family_;
  const SmallLu& factors_;
  ComplexMatrix load_;
  ComplexMatrix basis_;
  std::vector<ComplexMatrix> images_;
  std::vector<ComplexMatrix> projections_;
};

}  // namespace

ComplexMatrix SmallFamily::sum(const Weights& weights) const {
  ComplexMatrix result(terms.front().rows, size());
  for (std::size_t t = 0; t < terms.size(); ++t) addMultiple(weights[t], terms[t], result);
  return result;
}

ComplexMatrix SmallFamily::times(const Weights& weights, const ComplexMatrix& x) const {
  ComplexMatrix result(terms.front().rows, x.columns);
  for (std::size_t t = 0; t < terms.size(); ++t) {
    if (weights[t] != 0.0) addMultiple(weights[t], terms[t] * x, result);
  }
  return result;
}

std::vector<ComplexMatrix> SmallFamily::solve(const std::vector<Weights>& weights,
                                              const ComplexMatrix& loads, double accuracy) const {
  // A subspace costs about as much as this many factorizations, by their operations at the speeds
  // of BLAS 2 and BLAS 3.
  const double breakEven = loads.columns * 2000.0 / std::max(1, size());
  std::vector<ComplexMatrix> solutions;
  solutions.reserve(weights.size());
  std::size_t alone = 0;
  while (solutions.size() < weights.size()) {
    const std::size_t first = solutions.size();
    const SmallLu factors(sum(weights[first]));
    solutions.push_back(factors.solve(loads));
    if (first < alone || static_cast<double>(weights.size() - first) < breakEven ||
        size() < 2 * widestSubspace)
      continue;
    std::vector<Neighbourhood> subspaces;
    subspaces.reserve(loads.columns);
    for (int j = 0; j < loads.columns; ++j) subspaces.emplace_back(*this, factors, loads.column(j));
    while (solutions.size() < weights.size()) {
      ComplexMatrix y(size(), 0);
      for (Neighbourhood& subspace : subspaces) {
        const auto column = subspace.solve(weights[solutions.size()], accuracy);
        if (!column) break;
        y.appendColumns(*column);
      }
      if (y.columns < loads.columns) break;
      solutions.push_back(std::move(y));
    }
    // The frequencies lie too far apart here, so the next few do without.
    if (static_cast<double>(solutions.size() - first) < breakEven)
      alone = solutions.size() + static_cast<std::size_t>(4 * breakEven);
  }
  return solutions;
}

}  // namespace Argand::detail
