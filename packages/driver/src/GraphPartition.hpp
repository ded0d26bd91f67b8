#pragma once
// The one door to Zoltan2, whose headers are slow to compile.

#include <vector>

#include <mpi.h>

namespace Argand::Driver {

/// One rank's consecutive vertices of an undirected graph. Both ends of an edge list it, once.
struct Graph {
  int firstVertex = 0;
  std::vector<int> starts;      ///< one more than there are vertices
  std::vector<int> neighbours;  ///< by their global numbers
};

/// A rank for each local vertex, so that the ranks get equal shares and few edges are cut.
/// Collective.
std::vector<int> partitionGraph(MPI_Comm comm, const Graph& graph);

}  // namespace Argand::Driver
