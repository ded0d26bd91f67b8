#pragma once

#include <cstdint>

#include <Kokkos_Macros.hpp>

namespace Argand::detail {

/// Bits that look random but depend only on the arguments (SplitMix64).
KOKKOS_INLINE_FUNCTION std::uint64_t hashBits(std::uint64_t index, std::uint64_t stream) {
  std::uint64_t bits = (index + 1) * 0x9E3779B97F4A7C15ULL + stream * 0xD1B54A32D192ED03ULL;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL;
  return bits ^ (bits >> 31);
}

/// The same as a value in (-1, 1).
KOKKOS_INLINE_FUNCTION double hashToUnit(std::uint64_t index, std::uint64_t stream) {
  return (static_cast<double>(static_cast<std::int64_t>(hashBits(index, stream) >> 12)) + 0.5) *
             0x1p-51 -
         1;
}

}  // namespace Argand::detail
