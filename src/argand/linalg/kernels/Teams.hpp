#pragma once
// Loops whose items are too heavy or too few for one GPU thread each.

#include <algorithm>

#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

using Team = Kokkos::TeamPolicy<Space>::member_type;

/// Gives each item a warp, or on a host a few threads, and `scratchBytes` of level 1 scratch.
template <class Body>
void forEachTeam(const char* label, std::size_t count, std::size_t scratchBytes, const Body& body) {
  if (count == 0) return;
  const int threads = std::min(Space().concurrency(), onHost ? 2 : 32);
  Kokkos::TeamPolicy<Space> policy(static_cast<int>(count), threads);
  Kokkos::parallel_for(label, policy.set_scratch_size(1, Kokkos::PerTeam(scratchBytes)), body);
}

}  // namespace Argand::detail
