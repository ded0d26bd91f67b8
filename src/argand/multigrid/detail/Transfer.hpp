#pragma once

#include "argand/linalg/detail/NodeMatrix.hpp"
#include "argand/linalg/detail/SlicedMatrix.hpp"
#include "argand/multigrid/detail/Level.hpp"

namespace Argand::detail {

/// A prolongator and its transpose between two scaled levels, packed for the cycle.
template <class Real, int Parts>
class Transfer {
 public:
  /// The scalings are of the unknowns that this rank owns. Collective.
  Transfer(const Prolongator& p, const Array<const double>& fineScaling,
           const Array<const double>& ownedCoarseScaling);
  Transfer(const Level& fine, const Level& coarse);

  /// The length of a coarse column with room for the ghosts, which restrictTo needs.
  std::size_t coarseLength() const { return coarseLength_; }

  void restrictTo(const Real* fine, Real* coarse, int columns) const;
  void addProlonged(const Real* coarse, Real* fine, int columns) const;

 private:
  /// By blocks if there is a kernel for their shape.
  struct Packed {
    template <class Finish>
    void multiply(const Real* x, int columns, HaloExchange<Real>* exchange,
                  const Finish& finish) const;

    SlicedMatrix<Real> scalars;
    std::optional<NodeMatrix<Real>> blocks;
  };

  void packFactors(const ProlongatorFactors& factors, const double* fineScaling,
                   const double* coarseScaling);
  Real* roomOnNodes(int columns) const;

  std::size_t ownedLength_;
  std::size_t coarseLength_;
  Packed prolongator_;
  Packed restrictor_;
  /// Of a prolongator with factors, those two hold Q, and these F and its transpose.
  std::optional<std::pair<Packed, Packed>> fields_;
  std::size_t lengthOnNodes_ = 0;
  mutable Array<Real> onNodes_;
  mutable BlockExchange<Real> exchange_;
};

}  // namespace Argand::detail
