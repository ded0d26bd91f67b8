#include "argand/linalg/detail/FillRandom.hpp"

#include "argand/core/detail/Hash.hpp"
#include "argand/linalg/detail/Columns.hpp"

namespace Argand::detail {

void fillRandom(MultiVector& x, std::uint64_t seed) {
  const auto map = x.getMap()->getLocalMap();
  for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
    const auto out = writeColumn(x, j);
    const std::uint64_t stream = (seed << 24) + j;
    forEach(
        "Argand::fillRandom", out.size(), KOKKOS_LAMBDA(Offset k) {
          out(k) = hashToUnit(map.getGlobalElement(static_cast<LocalOrdinal>(k)), stream);
        });
  }
}

}  // namespace Argand::detail
