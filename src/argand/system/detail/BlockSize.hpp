#pragma once

#include "argand/core/Types.hpp"

namespace Argand::detail {

/// The unknowns of a node, if `stiffness` looks like a structure's with 2, 3 or 6 consecutive ones,
/// and otherwise 1. It tests on a sample of rows whether translations strain nothing. Collective.
int inferBlockSize(const CrsMatrix& stiffness);

/// Whether every rank has whole nodes of `size` unknowns, each in order. Collective.
bool hasWholeNodes(const Map& map, int size);

}  // namespace Argand::detail
