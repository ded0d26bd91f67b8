#pragma once

#include "argand/linalg/detail/Vectors.hpp"
#include "argand/sweep/detail/SmallMatrix.hpp"

namespace Argand::detail {

/// Orthonormal real vectors V, stored side by side for BLAS 3. Every call is collective.
class RealBasis {
 public:
  RealBasis(MPI_Comm comm, Index rows) : comm_(comm), rows_(rows) {}

  int size() const { return size_; }
  ConstVector operator[](int index) const;

  /// Appends what is new in each candidate, unless that is no longer than its `negligible`.
  /// Returns how many gave a vector.
  int extend(const std::vector<Vector>& candidates, const std::vector<double>& negligible);

  /// V^T X
  RealMatrix project(const std::vector<Vector>& x) const;

  /// V Y, as complex vectors.
  std::vector<Vector> expand(const ComplexMatrix& y) const;

 private:
  RealMatrix project(const ConstVector& block, int width) const;
  /// block += V C
  void addCombinations(const RealMatrix& c, const Vector& block) const;
  Vector joined(const std::vector<Vector>& columns) const;
  Vector columnOf(const Vector& block, int index) const;

  MPI_Comm comm_;
  Index rows_;
  int size_ = 0;
  std::vector<Vector> chunks_;  ///< of a fixed width, so that growing copies nothing
};

}  // namespace Argand::detail
