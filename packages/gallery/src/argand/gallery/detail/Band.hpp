#pragma once
// What the gallery's assemblers share: a rank's consecutive rows of a banded matrix.

#include <string>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Types.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

using Graph = CrsMatrix::crs_graph_type;
using LocalGraph = Graph::local_graph_device_type;
using Start = LocalGraph::row_map_type::non_const_value_type;

/// Tpetra's order of columns: this rank's rows, then the ghosts before them, then those after.
struct Band {
  Offset first;
  Offset owned;
  Offset before;
  Offset after;

  KOKKOS_INLINE_FUNCTION LocalOrdinal local(Offset global) const {
    const Offset k = global - first;
    return static_cast<LocalOrdinal>(k < 0 ? owned + before + k : k < owned ? k : before + k);
  }
};

/// The columns of this rank's rows, if no entry is further than `reach` from the diagonal.
Band bandOf(const Map& map, Offset reach);

/// The rows of `local` must be sorted.
RCP<const Graph> graphOn(const RCP<const Map>& map, const Band& band, const LocalGraph& local);

RCP<const CrsMatrix> matrixOn(const RCP<const Graph>& graph, const Array<double>& values);

/// Refuses a problem that cannot be held, before the operating system ends the process over it.
void checkFits(const std::string& subject, double rows, double bytesPerRow, const Comm& comm);

}  // namespace Argand::detail
