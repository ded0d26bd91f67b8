#pragma once

#include <optional>
#include <string>

#include "argand/io/detail/FileRows.hpp"

namespace Argand::detail {

/// Whether any nonzero entry is stored below, or above, the diagonal.
struct TriangleUse {
  bool lower = false;
  bool upper = false;
};

TriangleUse findTriangleUse(const LocalEntries& entries);

/// How the entries stored in one rank's rows compare with those stored across the diagonal.
struct TriangleComparison {
  bool overlaps = false;                ///< some pair is nonzero on both sides
  std::optional<std::string> mismatch;  ///< a pair that breaks the symmetry beyond rounding
};

TriangleComparison compareTriangles(const LocalEntries& entries);

}  // namespace Argand::detail
