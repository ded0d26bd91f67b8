#pragma once
// Products of several columns with a family in which no term is marked as a multiple of another.

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/linalg/detail/Vectors.hpp"

namespace Argand::detail {

struct Product {
  Vector values;  ///< A x, complex
  Vector sizes;   ///< |A| |x|, real and term by term, so that nothing cancels
};

/// The product of each complex column with a sum of terms of its own, such as the matrix at its
/// frequency. One pass over a term's entries serves a panel of columns. Collective.
std::vector<Product> manyProducts(const MatrixFamily& family, const std::vector<Weights>& weights,
                                  const std::vector<ConstVector>& x);

/// The product of each term, by the first index, with each complex column. Collective.
std::vector<std::vector<Product>> termProducts(const MatrixFamily& family,
                                               const std::vector<ConstVector>& x);

/// A^T x for one term and a real vector. Collective.
Vector transposedProduct(const MatrixFamily& family, int term, const ConstVector& x);

}  // namespace Argand::detail
