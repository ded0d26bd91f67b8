#include "argand/multigrid/detail/edges/EdgeCoarsener.hpp"

#include "argand/linalg/detail/Vectors.hpp"
#include "argand/multigrid/detail/edges/EdgeInterpolation.hpp"

namespace Argand::detail {
namespace {

/// Smoothed aggregation of the nodes. A coarse node has some fifty neighbours, and the usual
/// threshold would join so many that the next level could not carry the waves.
class NodalCoarsener : public Coarsener {
 public:
  explicit NodalCoarsener(double threshold) : threshold_(threshold) {}

  Coarsening coarsen(const CoarseningTask& task) override {
    const bool isDense = task.level.index > 0 && !task.level.looksPlanar();
    // With this, the second coarse level of a tetrahedral mesh is about an eighth of the first.
    constexpr double onDenseLevels = 0.7;
    return makeAggregation({threshold_ == 0 && isDense ? onDenseLevels : threshold_})
        ->coarsen(task);
  }

 private:
  double threshold_;
};

class EdgeCoarsener : public Coarsener {
 public:
  EdgeCoarsener(EdgeInput input, const Options& options)
      : input_(std::move(input)),
        threshold_(options.aggregationThreshold),
        rowsPerRank_(options.rowsPerRank) {}

  Coarsening coarsen(const CoarseningTask& task) override {
    const Level& level = task.level;
    if (level.index == 0) startNodalLevels(level);
    if (!nodal_->coarsen()) return Coarsening::none(level);
    const Prolongator& scalar = *(*nodal_)[level.index].prolongator;
    const Partition& owners = scalar.coarseNodes->partition;
    const int fields = mesh_->dimension + 1;
    // On a very coarse mesh there may be more fields than edges.
    if (owners.total() * fields >= level.family.partition().total()) return Coarsening::none(level);
    if (level.index == 0) factors_ = fieldsOnEdges(*mesh_, scalar);
    const Prolongator& functions = level.index == 0 ? factors_->functions : scalar;
    const NodeNumbering columns(owners, functions.coarseNodes->ghosts);
    const BlockRows p = level.index == 0 ? productOf(*factors_) : forEachField(scalar.rows, fields);
    // The nodal levels carry the near null space, so nothing reads these modes.
    const Vector modes =
        filled<double>("Argand::modes", Offset{owners.owned()} * fields * fields, 0);
    return {p, columns, {fields, modes}, owners.first()};
  }

  std::string owner() const override { return "the edge elements'"; }
  const EdgeMesh* mesh() const { return mesh_ ? &*mesh_ : nullptr; }
  const Hierarchy* nodal() const { return nodal_ ? &*nodal_ : nullptr; }

 private:
  void startNodalLevels(const Level& level) {
    mesh_ = makeEdgeMesh(input_, level);
    const NodeLayout layout{1, {1, filled<double>("Argand::ones", mesh_->nodes().owned(), 1)}, {}};
    const int nodesPerRank = std::max(1, rowsPerRank_ / (mesh_->dimension + 1));
    nodal_.emplace(nodalLaplacian(*mesh_, level.family.partition()),
                   HierarchyOptions{Weights::unit(0), {}, layout, nodesPerRank},
                   std::make_unique<NodalCoarsener>(threshold_));
  }

  EdgeInput input_;
  double threshold_;
  int rowsPerRank_;
  std::optional<EdgeMesh> mesh_;
  std::optional<ProlongatorFactors> factors_;  ///< of the first prolongator
  std::optional<Hierarchy> nodal_;             ///< of a scalar Laplacian, level for level
};

}  // namespace

std::unique_ptr<Coarsener> makeEdgeCoarsener(EdgeInput input, const Options& options) {
  return std::make_unique<EdgeCoarsener>(std::move(input), options);
}

const EdgeMesh* coarsenedMesh(const Hierarchy& hierarchy) {
  const auto* coarsener = dynamic_cast<const EdgeCoarsener*>(&hierarchy.coarsener());
  return coarsener != nullptr ? coarsener->mesh() : nullptr;
}

const Hierarchy* nodalLevels(const Hierarchy& hierarchy) {
  const auto* coarsener = dynamic_cast<const EdgeCoarsener*>(&hierarchy.coarsener());
  return coarsener != nullptr ? coarsener->nodal() : nullptr;
}

}  // namespace Argand::detail
