#pragma once

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

using Coupling = Kokkos::complex<double>;

/// The entries of a row off the diagonal.
struct ComplexRows {
  ComplexRows(const MatrixFamily& family, const Weights& matrix)
      : starts(family.starts), columns(family.columns), entries(family.offDiagonal(matrix)) {}

  /// Calls `use(position, column, entry, modulus)`.
  template <class Use>
  KOKKOS_INLINE_FUNCTION void visit(Offset row, const Use& use) const {
    for (Offset at = starts(row); at < starts(row + 1); ++at) {
      if (columns(at) == row) continue;
      const Coupling entry(entries.real(at), entries.imaginary(at));
      use(at, columns(at), entry, sqrt(entry.real() * entry.real() + entry.imag() * entry.imag()));
    }
  }

  /// The mean of the couplings' squared phases, by their moduli. Squaring removes their signs, so
  /// it is 1 for a real row, and shorter than 1 if the phases differ.
  KOKKOS_INLINE_FUNCTION Coupling squaredPhase(Offset row) const {
    Coupling sum = 0;
    double weight = 0;
    visit(row, [&](Offset /*at*/, Index /*column*/, const Coupling& entry, double modulus) {
      if (modulus > 0) sum += entry * (entry / modulus);
      weight += modulus;
    });
    return weight > 0 ? sum / weight : Coupling(1);
  }

  Array<const Offset> starts;
  Array<const Index> columns;
  WeightedSum entries;
};

}  // namespace Argand::detail
