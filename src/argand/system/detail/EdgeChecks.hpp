#pragma once

#include "argand/system/System.hpp"

namespace Argand::detail {

/// Throws InputError on all ranks unless the gradient and the coordinates of `space` describe
/// lowest-order edge elements with the unknowns of `map`.
void checkEdgeElements(const NearNullSpace& space, const Map& map);

}  // namespace Argand::detail
