#include "GraphPartition.hpp"

#include <cstdlib>
#include <numeric>

#include <Zoltan2_GraphAdapter.hpp>
#include <Zoltan2_PartitioningProblem.hpp>

namespace Argand::Driver {
namespace {

// Debian's Zoltan2 has PT-Scotch, but neither ParMETIS nor PuLP. PHG is part of every Trilinos.
#ifdef HAVE_ZOLTAN2_SCOTCH
const char* const algorithm = "scotch";
#else
const char* const algorithm = "phg";
#endif

class Adapter final : public Zoltan2::GraphAdapter<Zoltan2::BasicUserTypes<>> {
 public:
  explicit Adapter(const Graph& graph)
      : vertices_(graph.starts.size() - 1),
        starts_(graph.starts.begin(), graph.starts.end()),
        neighbours_(graph.neighbours.begin(), graph.neighbours.end()) {
    std::iota(vertices_.begin(), vertices_.end(), graph.firstVertex);
  }

  std::size_t getLocalNumVertices() const override { return vertices_.size(); }
  std::size_t getLocalNumEdges() const override { return neighbours_.size(); }
  void getVertexIDsView(const gno_t*& vertices) const override { vertices = vertices_.data(); }
  void getEdgesView(const offset_t*& starts, const gno_t*& neighbours) const override {
    starts = starts_.data();
    neighbours = neighbours_.data();
  }

 private:
  std::vector<gno_t> vertices_;
  std::vector<offset_t> starts_;
  std::vector<gno_t> neighbours_;
};

}  // namespace

std::vector<int> partitionGraph(MPI_Comm comm, const Graph& graph) {
  // Scotch would start a thread for each core on every rank, and its result would vary.
  setenv("SCOTCH_PTHREAD_NUMBER", "1", /*overwrite=*/1);
  Adapter adapter(graph);
  Teuchos::ParameterList parameters;
  parameters.set("algorithm", algorithm);
  parameters.sublist("zoltan_parameters").set("DEBUG_LEVEL", "0");  // or PHG prints a page
  Zoltan2::PartitioningProblem<Adapter> problem(&adapter, &parameters, comm);
  problem.solve();
  const auto* const parts = problem.getSolution().getPartListView();
  return {parts, parts + adapter.getLocalNumVertices()};
}

}  // namespace Argand::Driver
