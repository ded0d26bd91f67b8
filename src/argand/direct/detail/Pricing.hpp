#pragma once

#include "argand/direct/detail/Factorization.hpp"

namespace Argand::detail {

/// What an exact complex factorization in double precision would cost after nested dissection,
/// commonly within a factor of two. It takes about as long as a few products with the matrix, needs
/// three integers a node, and calls no package. `nodeSize` consecutive rows make a node.
/// Collective, with one result on all ranks.
FactorCost estimateFactorCost(const MatrixFamily& family, int nodeSize);

}  // namespace Argand::detail
