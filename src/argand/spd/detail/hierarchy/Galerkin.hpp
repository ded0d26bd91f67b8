#pragma once

#include "argand/spd/detail/hierarchy/Nodes.hpp"
#include "argand/spd/detail/hierarchy/Prolongator.hpp"

namespace Argand::detail {

/// P^T A P for every term A of `fine`, on the ranks that own P's columns. An unknown whose column
/// of P is zero gets a unit diagonal entry in the first term.
MatrixFamily project(const MatrixFamily& fine, const Nodes& nodes, const Prolongator& p);

}  // namespace Argand::detail
