#pragma once

#include <cstdint>

#include <Kokkos_Macros.hpp>

namespace Argand::detail {

/// A value in (-1, 1) that looks random but depends only on its arguments (SplitMix64).
KOKKOS_INLINE_FUNCTION double hashToUnit(std::uint64_t index, std::uint64_t stream) {
  std::uint64_t bits = (index + 1) * 0x9E3779B97F4A7C15ULL + stream * 0xD1B54A32D192ED03ULL;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL;
  bits ^= bits >> 31;
  return (static_cast<double>(static_cast<std::int64_t>(bits >> 12)) + 0.5) * 0x1p-51 - 1;
}

}  // namespace Argand::detail
