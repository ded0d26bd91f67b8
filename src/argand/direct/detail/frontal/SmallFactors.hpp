#pragma once

#include <complex>
#include <vector>

#include "argand/direct/detail/frontal/Entries.hpp"

namespace Argand::detail {

/// A = L L^T for a small real definite (Parts = 1) or complex symmetric (Parts = 2) matrix, by the
/// multifrontal method in double precision, on one rank and without pivoting. It is for matrices
/// that are solved with very often: MUMPS spends most of such a solve on packing and on messages.
template <int Parts>
class SmallFactors {
 public:
  using Scalar = std::conditional_t<Parts == 1, double, std::complex<double>>;

  explicit SmallFactors(AssemblyTree tree);

  /// The most that the factors and their making hold.
  double bytes() const;

  /// Returns false at a pivot that is not finite or not above `smallestPivot`: in modulus if it is
  /// complex, and otherwise with its sign.
  template <class Real>
  bool factor(const frontal::Entries<Real>& entries, double smallestPivot);

  /// Overwrites `count` columns that lie one after another.
  template <class Real>
  void solve(Real* columns, int count);

 private:
  void solveInPlace(Scalar* x);

  AssemblyTree tree_;
  std::vector<std::size_t> panelStarts_;
  std::vector<Scalar> panels_;
  std::vector<Scalar> column_;  ///< in double precision
  std::vector<Scalar> local_;   ///< a front's rows of it
};

}  // namespace Argand::detail
