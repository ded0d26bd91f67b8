#pragma once
// What the gallery's assemblers share: Tpetra's matrices from arrays, and the test of their size.

#include <string>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Types.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

using Graph = CrsMatrix::crs_graph_type;
using LocalGraph = Graph::local_graph_device_type;
using Start = LocalGraph::row_map_type::non_const_value_type;

RCP<const CrsMatrix> matrixOn(const RCP<const Graph>& graph, const Array<double>& values);

/// Refuses a problem that cannot be held, before the operating system ends the process over it.
void checkFits(const std::string& subject, double rows, double bytesPerRow, const Comm& comm);

}  // namespace Argand::detail
