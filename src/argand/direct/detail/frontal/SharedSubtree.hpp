#pragma once

#include <algorithm>
#include <utility>

#include <mpi.h>

#include "argand/direct/detail/frontal/FrontalFactors.hpp"

namespace Argand::detail::frontal {

struct EntryCopy {
  FrontalFactors::Entries view() const {
    return {rows.size(), rows.data(), columns.data(), values.data()};
  }

  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<float> values;
};

/// The subtree that a second rank, the partner, works on while the first works on the fronts beside
/// it. The two halves of a dissection are most of the work, and they meet only in their parent.
class SharedSubtree {
 public:
  /// `pair` has one rank or two. Both have the same tree, and each front's `children`.
  SharedSubtree(const AssemblyTree& tree, const IndexLists& children, MPI_Comm pair);

  MPI_Comm comm() const { return pair_; }
  bool exists() const { return top_ >= 0; }
  bool isPartner() const { return isPartner_; }
  int first() const { return first_; }
  int top() const { return top_; }
  int parent() const { return parent_; }
  bool holds(int front) const { return front >= first_ && front <= top_; }
  bool isMine(int front) const { return holds(front) == isPartner_; }

  /// The first unknown that it eliminates, and the one after its last.
  std::pair<int, int> unknowns() const { return unknowns_; }

  /// Returns on the partner those of the first rank's entries that belong to the subtree.
  /// Collective.
  EntryCopy deal(const FrontalFactors::Entries& entries) const;

  /// To the other rank and from it. `Item` is trivially copyable.
  template <class Item>
  void send(const Item* items, std::size_t count) const {
    inPieces(count * sizeof(Item), [&](std::size_t at, int bytes) {
      MPI_Send(reinterpret_cast<const char*>(items) + at, bytes, MPI_BYTE, other(), 0, pair_);
    });
  }
  template <class Item>
  void receive(Item* items, std::size_t count) const {
    inPieces(count * sizeof(Item), [&](std::size_t at, int bytes) {
      MPI_Recv(reinterpret_cast<char*>(items) + at, bytes, MPI_BYTE, other(), 0, pair_,
               MPI_STATUS_IGNORE);
    });
  }

 private:
  int other() const { return isPartner_ ? 0 : 1; }

  /// MPI counts in an int.
  template <class Transfer>
  static void inPieces(std::size_t bytes, const Transfer& transfer) {
    constexpr std::size_t piece = std::size_t{1} << 30;
    for (std::size_t at = 0; at < bytes; at += piece)
      transfer(at, static_cast<int>(std::min(piece, bytes - at)));
  }

  MPI_Comm pair_;
  bool isPartner_;
  int first_ = 0;
  int top_ = -1;
  int parent_ = -1;
  std::pair<int, int> unknowns_;
};

/// Gives the second rank of `pair` a copy of the first's tree. Collective.
void shareTree(AssemblyTree& tree, MPI_Comm pair);

}  // namespace Argand::detail::frontal
