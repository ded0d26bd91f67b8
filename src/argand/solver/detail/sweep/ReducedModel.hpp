#pragma once

#include "argand/linalg/detail/PlainProduct.hpp"
#include "argand/linalg/detail/RowSums.hpp"
#include "argand/solver/detail/sweep/Probes.hpp"

namespace Argand::detail {

/// The Galerkin projection of every term of a family on a real orthonormal basis V.
///
/// The loads and each A_t V are held as coordinates in a second orthonormal basis. A residual is
/// then the norm of a short vector, and is not squared on the way, which would cost half its
/// digits.
class ReducedModel {
 public:
  struct Solution {
    std::vector<Complex> coordinates;
    double residual;  ///< relative; infinite if the projected matrix is singular
    double rounding;  ///< an estimate from above of what rounding may add to it
  };

  /// `loads` are complex. Collective, as are add() and expand().
  ReducedModel(const MatrixFamily& family, const std::vector<ConstVector>& loads,
               const Probes& probes);

  int size() const { return static_cast<int>(basis_.size()); }

  /// Extends the basis by what is new in the real and the imaginary part of `z`.
  void add(const ConstVector& z);

  /// For each load.
  std::vector<Solution> solve(const Weights& matrix) const;

  void expand(const Solution& solution, const Vector& z) const;
  std::vector<Complex> responses(const Solution& solution) const;

 private:
  using Coordinates = std::vector<double>;

  /// What is known of one term. Each list has an entry for each basis vector.
  struct Term {
    LinearMap multiply;
    RowSums sums;
    std::vector<Coordinates> projection;  ///< by columns; symmetric only as far as A_t is
    std::vector<Coordinates> images;
    std::vector<double> sizes;  ///< about the norm of |A_t| |v|
  };

  /// The real or the imaginary part of a load.
  struct LoadPart {
    ConstVector values;
    Coordinates projection;
    Coordinates image;
  };

  void append(const ConstVector& v);
  void measure(const Weights& matrix, std::size_t load, Solution& solution) const;

  MPI_Comm comm_;
  const Probes& probes_;
  std::vector<Term> terms_;
  std::vector<LoadPart> loadParts_;
  std::vector<double> loadNorms_;
  std::vector<ConstVector> basis_;
  std::vector<ConstVector> imageBasis_;
  std::vector<std::vector<double>> probed_;  ///< of each basis vector
  std::size_t probeCount_;
};

}  // namespace Argand::detail
