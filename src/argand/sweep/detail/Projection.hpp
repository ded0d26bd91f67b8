#pragma once

#include "argand/sweep/detail/Frame.hpp"
#include "argand/sweep/detail/Probes.hpp"
#include "argand/sweep/detail/RealBasis.hpp"
#include "argand/sweep/detail/SmallFamily.hpp"

namespace Argand::detail {

/// The Galerkin projection of every term of a family on a real basis V, in the units of a Frame.
/// Every call is collective.
///
/// The images A_t V are not kept, but only a few dozen random sums of their rows (a count sketch:
/// Charikar, Chen and Farach-Colton, 2002). Those give a residual's length to about 20% at no cost
/// that grows with the unknowns, and without squaring it.
class Projection {
 public:
  struct Answer {
    ComplexMatrix coordinates;  ///< a column for each load
    double estimate;            ///< of the largest relative residual, in the Balanced norm
  };

  /// `loads` are complex.
  Projection(const MatrixFamily& family, Frame frame, const std::vector<ConstVector>& loads,
             const Probes& probes);

  int size() const { return basis_.size(); }
  const Frame& frame() const { return frame_; }
  const SmallFamily& terms() const { return terms_; }
  ComplexMatrix loads() const;
  const RealMatrix& probes() const { return probed_; }

  /// The most vectors that one complex column adds.
  int growth() const { return frame_.hasDrivenRows ? 4 : 2; }

  /// Extends the basis by what is new in the real and the imaginary parts of complex columns.
  /// Returns whether anything was.
  bool add(const std::vector<ConstVector>& columns);

  /// For matrices that change gradually along the list. The ranks share the work, and all get the
  /// same answers. Their relative residuals in the basis are within `accuracy`.
  std::vector<Answer> solve(const std::vector<Weights>& matrices, double accuracy) const;

  /// The complex vectors with these coordinates, in the user's units.
  std::vector<Vector> expand(const ComplexMatrix& coordinates) const;

 private:
  void projectNew(int first);
  RealMatrix sketchOf(const ConstVector& x) const;
  double estimateOf(const Weights& matrix, const ComplexMatrix& y) const;

  const MatrixFamily& family_;
  Frame frame_;
  const Probes& probes_;
  RealBasis basis_;
  std::vector<bool> isDriven_;     ///< of each basis vector
  std::vector<bool> isSymmetric_;  ///< of each term, in the frame's units
  SmallFamily terms_;
  SmallFamily sketches_;
  RealMatrix probed_;

  // All of these have loads of length 1.
  std::vector<Vector> loadParts_;
  ComplexMatrix unitLoads_;
  ComplexMatrix sketchedLoads_;
  std::vector<double> loadLengths_;
};

}  // namespace Argand::detail
