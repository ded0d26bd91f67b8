#pragma once

#include "argand/linalg/detail/MatrixFamily.hpp"

namespace Argand::detail {

/// A rank's rows of one matrix, in any order within a row and with repeats.
struct LocalRows {
  Array<const Offset> starts;
  Array<const Index> columns;
  Array<const double> values;
  Index kept;                      ///< columns below this are the halo's too
  Array<const Index> translation;  ///< of the others to the halo's

  KOKKOS_INLINE_FUNCTION Index column(Offset at) const {
    return columns(at) < kept ? columns(at) : translation(columns(at) - kept);
  }
};

/// Puts the matrices on the union of their graphs, sharing arrays with them where that is possible.
MatrixFamily onCommonGraph(const std::vector<LocalRows>& matrices,
                           const std::shared_ptr<const Halo>& halo);

}  // namespace Argand::detail
