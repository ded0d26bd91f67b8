#pragma once

#include <memory>

#include "argand/linalg/detail/Partition.hpp"

namespace Argand::detail {

/// The ranks, of `available`, on which MUMPS is fastest for so many operations.
int ranksForFactors(double operations, int available);

/// The same for FrontalFactors: 1 or 2, or 0 if MUMPS with blocks of low rank would be faster.
int ranksForFrontalFactors(double operations, int available);

/// The rank that orders a matrix with these rows, and is the first of its team. It is one without
/// rows if the matrix is a large level that most ranks have left, as its owners hold enough
/// already.
int rootOfFactors(const Partition& rows);

/// The ranks that share one factorization. They lie evenly among those that have rows, or that have
/// none, as the root does; or among all ranks, if those are too few.
class FactorTeam {
 public:
  /// Collective.
  FactorTeam(const Partition& rows, int size);

  int size() const { return size_; }
  bool isMember() const { return *comm_ != MPI_COMM_NULL; }
  /// Of the members.
  MPI_Comm comm() const { return *comm_; }
  /// The member that stands in for this rank, by its rank among all. A member is its own.
  int nearestMember() const { return nearestMember_; }

 private:
  int size_;
  int nearestMember_;
  std::shared_ptr<const MPI_Comm> comm_;
};

}  // namespace Argand::detail
