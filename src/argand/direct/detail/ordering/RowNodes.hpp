#pragma once

#include <vector>

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// The node of a row that has nothing but zeros off its diagonal, in every term.
inline constexpr Index uncoupled = -1;

/// 1 for each of this rank's rows that is coupled to another, and 0 for the rest.
Array<char> findCoupledRows(const MatrixFamily& family);

/// This rank's coupled rows in nodes: runs of rows with nearly the same columns.
struct RowNodes {
  std::vector<Index> nodeOfRow;
  std::vector<Index> sizes;
};

/// `nodeSize` is taken only where the graph bears it out, as eliminated supports shift the nodes.
RowNodes groupRows(const MatrixFamily& family, int nodeSize);

}  // namespace Argand::detail
