#pragma once

#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// A half step whose matrix is diagonal.
class ComplexDivision : public ColumnAction {
 public:
  ComplexDivision(const MatrixFamily& family, const Weights& weights)
      : diagonal_(family.diagonal(weights)), terms_(family.terms) {}

  void applyToColumn(const ConstVector& x, const Vector& y) const override {
    const WeightedSum diagonal = diagonal_;
    forEach(
        "Argand::divideComplex", x.size() / 2, KOKKOS_LAMBDA(Offset row) {
          const double scale = 1 / (fabs(diagonal.real(row)) + fabs(diagonal.imaginary(row)));
          const double real = scale * diagonal.real(row);
          const double imaginary = scale * diagonal.imaginary(row);
          const double factor = scale / (real * real + imaginary * imaginary);
          y(2 * row) = factor * (real * x(2 * row) + imaginary * x(2 * row + 1));
          y(2 * row + 1) = factor * (real * x(2 * row + 1) - imaginary * x(2 * row));
        });
  }
  std::string description() const override { return "division"; }

 private:
  WeightedSum diagonal_;
  std::vector<MatrixFamily::Term> terms_;  ///< keeps its arrays alive
};

}  // namespace Argand::detail
