#pragma once

#include <algorithm>

#include "argand/io/parse/Parser.hpp"

namespace Argand::detail {

/// The indices from `first` up to but without `end`.
struct IndexRange {
  FileIndex first = 0;
  FileIndex end = 0;

  FileIndex size() const { return end - first; }
  bool contains(FileIndex index) const { return index >= first && index < end; }
};

/// Indices dealt to ranks as a uniform Tpetra::Map deals them: the first ranks get one more.
class EvenShares {
 public:
  EvenShares(FileIndex size, int ranks) : share_(size / ranks), longer_(size % ranks) {}

  IndexRange rangeOf(int rank) const { return {firstOf(rank), firstOf(rank + 1)}; }

  int ownerOf(FileIndex index) const {
    return index < firstOf(longer_) ? index / (share_ + 1) : (index - longer_) / share_;
  }

 private:
  FileIndex firstOf(int rank) const { return rank * share_ + std::min(rank, longer_); }

  FileIndex share_;
  int longer_;
};

}  // namespace Argand::detail
