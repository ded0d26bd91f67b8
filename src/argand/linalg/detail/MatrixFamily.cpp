#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {
namespace {

void append(WeightedSum& sum, const Array<const double>& values, std::complex<double> weight) {
  if (weight == 0.0) return;
  sum.values[sum.count] = values.data();
  sum.realWeights[sum.count] = weight.real();
  sum.imaginaryWeights[sum.count] = weight.imag();
  ++sum.count;
}

}  // namespace

WeightedSum MatrixFamily::diagonal(const Weights& weights) const {
  WeightedSum sum;
  for (std::size_t k = 0; k < terms.size(); ++k) append(sum, terms[k].diagonal, weights.of[k]);
  return sum;
}

WeightedSum MatrixFamily::offDiagonal(const Weights& weights) const {
  WeightedSum sum;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (!terms[k].isDiagonal) append(sum, terms[k].entries, weights.of[k]);
  }
  return sum;
}

}  // namespace Argand::detail
