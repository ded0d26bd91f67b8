#pragma once

#include <algorithm>
#include <vector>

#include "argand/core/detail/Collective.hpp"
#include "argand/direct/detail/ordering/RowNodes.hpp"

namespace Argand::detail {

/// Brings a block of columns to one rank, in the order of elimination and one column after another,
/// and back again. That is cheap beside a solve with any factors that are worth sharing.
template <class Real, int Parts>
class GatheredBlock {
  using HostArray = typename Array<Real>::host_mirror_type;

 public:
  /// `active` has the ranks with rows. Its first knows the `places` of all rows, `size` of which
  /// are coupled.
  GatheredBlock(const Partition& partition, MPI_Comm active, std::vector<Index> places, Index size)
      : active_(active), rows_(partition.owned()), places_(std::move(places)), size_(size) {
    for (int rank = 0; rank < partition.ranks(); ++rank) {
      if (partition.count(rank) == 0) continue;
      counts_.push_back(partition.count(rank));
      starts_.push_back(static_cast<int>(partition.start(rank)));
    }
    makeRoom(1);
  }

  /// Calls `solve(columns on the root)` on the active ranks, and puts its result into `x`. The
  /// uncoupled rows stay as they are.
  template <class Solve>
  void solveInPlace(Real* x, int columns, const Solve& solve) {
    makeRoom(columns);
    if (isInPlace()) return solveOnRoot(x, columns, solve);
    MPI_Datatype row = MPI_DATATYPE_NULL;
    MPI_Type_contiguous(Parts * columns, std::is_same_v<Real, float> ? MPI_FLOAT : MPI_DOUBLE,
                        &row);
    MPI_Type_commit(&row);
    const Array<Real> own(x, local_.size());
    Kokkos::deep_copy(local_, own);
    MPI_Gatherv(local_.data(), rows_, row, byRows_.data(), counts_.data(), starts_.data(), row, 0,
                active_);
    solveOnRoot(byRows_.data(), columns, solve);
    MPI_Scatterv(byRows_.data(), counts_.data(), starts_.data(), row, local_.data(), rows_, row, 0,
                 active_);
    MPI_Type_free(&row);
    Kokkos::deep_copy(own, local_);
  }

 private:
  bool isInPlace() const { return onHost && counts_.size() == 1; }

  void makeRoom(int columns) {
    const std::size_t width = std::size_t{Parts} * columns;
    byColumns_.resize(places_.empty() ? 0 : width * size_);
    if (isInPlace()) return;
    byRows_.resize(width * places_.size());
    if (local_.size() != width * rows_) local_ = HostArray("Argand::direct block", width * rows_);
  }

  template <class Solve>
  void solveOnRoot(Real* byRows, int columns, const Solve& solve) {
    forEachEntry(byRows, columns, [](Real* given, Real* kept) { std::copy_n(given, Parts, kept); });
    solve(byColumns_);
    forEachEntry(byRows, columns, [](Real* given, Real* kept) { std::copy_n(kept, Parts, given); });
  }

  template <class Copy>
  void forEachEntry(Real* byRows, std::size_t columns, const Copy& copy) {
    for (std::size_t row = 0; row < places_.size(); ++row) {
      if (places_[row] == uncoupled) continue;
      for (std::size_t column = 0; column < columns; ++column) {
        copy(byRows + Parts * (row * columns + column),
             byColumns_.data() + Parts * (column * size_ + places_[row]));
      }
    }
  }

  MPI_Comm active_;
  Index rows_;
  std::vector<Index> places_;
  Index size_;
  std::vector<int> counts_;
  std::vector<int> starts_;
  HostArray local_;
  std::vector<Real> byRows_;
  std::vector<Real> byColumns_;
};

}  // namespace Argand::detail
