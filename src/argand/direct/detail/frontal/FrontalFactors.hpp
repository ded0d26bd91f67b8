#pragma once

#include <memory>

#include <mpi.h>

#include "argand/direct/detail/frontal/Entries.hpp"

namespace Argand::detail {

/// A = L L^T for a complex symmetric matrix, in single precision, on one rank or two and without
/// pivoting, by the multifrontal method (Duff and Reid, "The multifrontal solution of indefinite
/// sparse symmetric linear equations", 1983). A solve reads L twice, at the speed of memory.
///
/// The first rank of the pair has the entries and the columns. The second passes empty ones to the
/// same calls, and takes a subtree off it.
class FrontalFactors {
 public:
  using Entries = frontal::Entries<float>;

  /// Both ranks have the tree. It does not communicate.
  FrontalFactors(AssemblyTree tree, MPI_Comm pair);
  FrontalFactors(const FrontalFactors&) = delete;
  FrontalFactors& operator=(const FrontalFactors&) = delete;
  ~FrontalFactors();

  /// The most that the factors and their making hold on this rank.
  double bytes() const;

  /// Returns false, on one rank at least, at a pivot that is not finite or is below
  /// `smallestPivot`.
  bool factor(const Entries& entries, float smallestPivot);

  /// Overwrites `count` complex columns that lie one after another.
  void solve(float* columns, int count);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace Argand::detail
