#pragma once

#include <vector>

#include "argand/multigrid/detail/smoothers/Smoother.hpp"

namespace Argand::detail {

/// As Polynomial, where D has a complex symmetric block for each node. That frees the smoother from
/// the direction of the axes, which matters in distorted and thin elements.
template <class Real, int Parts>
class NodePolynomial : public Smoother<Real, Parts> {
 public:
  /// The level's relaxation has blocks.
  NodePolynomial(const SmoothingTask<Real, Parts>& task, const std::vector<double>& lengths);

  void fromZero(LevelVectors<Real>& vectors) const override;
  void improve(LevelVectors<Real>& vectors) const override { steps(0, vectors); }
  bool isSymmetric() const override { return true; }

 private:
  void steps(std::size_t first, LevelVectors<Real>& vectors) const;

  const FusedMatrix<Real, Parts>& matrix_;
  int size_;
  Array<Real> inverses_;
  std::vector<Real> lengths_;
};

}  // namespace Argand::detail
