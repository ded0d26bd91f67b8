#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include <mpi.h>

#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// Rows numbered from zero and dealt to the ranks in consecutive runs.
class Partition {
 public:
  /// Collective. `comm` is private to Argand, so its messages cannot meet the host's.
  Partition(std::shared_ptr<const MPI_Comm> comm, Index ownedCount);

  /// Another partition on the same ranks.
  Partition withOwnedCount(Index ownedCount) const { return {comm_, ownedCount}; }

  MPI_Comm comm() const { return *comm_; }
  int rank() const { return rank_; }
  int ranks() const { return static_cast<int>(starts_.size()) - 1; }
  Offset start(int rank) const { return starts_[rank]; }
  Index count(int rank) const { return static_cast<Index>(starts_[rank + 1] - starts_[rank]); }
  Offset first() const { return start(rank_); }
  Index owned() const { return count(rank_); }
  Offset total() const { return starts_.back(); }
  bool owns(Offset row) const { return row >= first() && row < starts_[rank_ + 1]; }
  int owner(Offset row) const {
    return static_cast<int>(std::upper_bound(starts_.begin(), starts_.end(), row) -
                            starts_.begin() - 1);
  }

 private:
  std::shared_ptr<const MPI_Comm> comm_;
  int rank_;
  std::vector<Offset> starts_;
};

/// Takes over a communicator and frees it with its last user.
std::shared_ptr<const MPI_Comm> adopt(MPI_Comm comm);

std::shared_ptr<const MPI_Comm> duplicate(MPI_Comm comm);

}  // namespace Argand::detail
