#pragma once
// What a sparse product does with each row's sum while it is still in a register.

#include "argand/linalg/kernels/Packet.hpp"

namespace Argand::detail {

/// y = sum
template <class Real>
struct Store {
  Real* y;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(Index row, const P& sum) const {
    sum.store(y, row);
  }
};

/// y += sum
template <class Real>
struct Accumulate {
  Real* y;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(Index row, const P& sum) const {
    (P::load(y, row) + sum).store(y, row);
  }
};

/// r = b - sum
template <class Real>
struct SubtractFrom {
  const Real* b;
  Real* r;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(Index row, const P& sum) const {
    (P::load(b, row) - sum).store(r, row);
  }
};

/// y = x + weight inverseDiagonal (b - sum)
template <class Real>
struct Relax {
  const Real* b;
  const Real* x;
  const Real* inverseDiagonal;
  Real weight;
  Real* y;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(Index row, const P& sum) const {
    const P step = product(P::load(inverseDiagonal, row), P::load(b, row) - sum);
    (P::load(x, row) + step * weight).store(y, row);
  }
};

/// Completes a product with factor * offDiagonal + diagonal before `next` sees it.
template <class Real, class Next>
struct WithDiagonal {
  Factor<Real> factor;
  const Real* diagonal;
  const Real* x;
  Next next;
  template <class P>
  KOKKOS_INLINE_FUNCTION void operator()(Index row, const P& sum) const {
    next(row, factor * sum + product(P::load(diagonal, row), P::load(x, row)));
  }
};

}  // namespace Argand::detail
