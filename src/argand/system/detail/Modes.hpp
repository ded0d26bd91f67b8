#pragma once

#include "argand/linalg/kernels/Device.hpp"
#include "argand/system/System.hpp"

namespace Argand::detail {

/// The most unknowns of a node, and the most vectors of a near null space.
inline constexpr int maxBlockSize = 12;

/// Vectors that multigrid must represent well: `count` values for each unknown, row by row.
struct Modes {
  int count = 1;
  Array<double> values;
};

struct NodeLayout {
  int blockSize = 1;
  Modes modes;
};

/// Throws InputError on all ranks unless `space` fits the unknowns of `map`.
void checkNearNullSpace(const NearNullSpace& space, const Map& map);

Modes givenModes(const MultiVector& vectors);

/// The given vectors, or the rigid-body modes of the coordinates, or a constant for each unknown of
/// a node.
NodeLayout makeLayout(const NearNullSpace& space, const Map& map);

}  // namespace Argand::detail
