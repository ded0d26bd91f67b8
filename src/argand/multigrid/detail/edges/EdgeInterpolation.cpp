#include "argand/multigrid/detail/edges/EdgeInterpolation.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Vectors.hpp"
#include "argand/multigrid/detail/projection/BlockProduct.hpp"
#include "argand/multigrid/detail/projection/Galerkin.hpp"

namespace Argand::detail {
namespace {

Vector squaredLengths(const EdgeMesh& mesh) {
  const int dimension = mesh.dimension;
  const ConstVector tangents = mesh.tangents;
  const Vector squares = filled<double>("Argand::lengths", mesh.gradient.rows.rows(), 0);
  forEach(
      "Argand::squaredLengths", squares.size(), KOKKOS_LAMBDA(Offset edge) {
        for (Offset k = edge * dimension; k < (edge + 1) * dimension; ++k)
          squares(edge) += tangents(k) * tangents(k);
      });
  return squares;
}

/// About the width of an aggregate. A gradient times this has the size of the other fields.
double typicalWidth(const EdgeMesh& mesh) {
  MPI_Comm comm = mesh.nodes().comm();
  const double edges = sumAll(comm, static_cast<double>(mesh.gradient.rows.rows()));
  return 3 * norm(comm, mesh.tangents) / std::sqrt(edges);
}

/// The fields of each node's own function, on the graph of the gradient.
BlockRows fieldsOfNodes(const EdgeMesh& mesh) {
  const BlockRows g = mesh.gradient.rows;
  const int dimension = mesh.dimension;
  const ConstVector tangents = mesh.tangents;
  const ConstVector isFree = mesh.isFree;
  const double width = typicalWidth(mesh);
  const Vector blocks = makeVector(g.values.size() * (dimension + 1));
  forEach(
      "Argand::fieldsOfNodes", g.rows(), KOKKOS_LAMBDA(Offset edge) {
        const double share = g.end(edge) - g.begin(edge) == 2 ? 0.5 : 1;
        for (Offset at = g.begin(edge); at < g.end(edge); ++at) {
          double* block = &blocks(at * (dimension + 1));
          for (int axis = 0; axis < dimension; ++axis)
            block[axis] = share * tangents(edge * dimension + axis);
          block[dimension] = width * g.values(at) * isFree(g.columns(at));
        }
      });
  return {1, dimension + 1, g.begin, g.end, g.columns, blocks};
}

/// The identity as the left factor of a block product.
struct UnitBlocks {
  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index row, const Use& use) const {
    const double one = 1;
    use(row, &one);
  }
};

}  // namespace

MatrixFamily nodalLaplacian(const EdgeMesh& mesh, const Partition& edges) {
  const BlockRows g = mesh.gradient.rows;
  const Vector weights = squaredLengths(mesh);
  forEach(
      "Argand::weighEdges", g.rows(), KOKKOS_LAMBDA(Offset edge) {
        const bool joinsNodes = g.end(edge) - g.begin(edge) == 2 && weights(edge) > 0;
        weights(edge) = joinsNodes ? 1 / weights(edge) : 0;
      });
  MatrixFamily diagonal;
  diagonal.halo = std::make_shared<const Halo>(edges, std::vector<Offset>());
  diagonal.starts = filled<Offset>("Argand::row starts", g.rows() + 1, 0);
  diagonal.terms = {{weights, {}, true}};
  return project(diagonal, Nodes(diagonal, 1), mesh.gradient);
}

ProlongatorFactors fieldsOnEdges(const EdgeMesh& mesh, const Prolongator& functions) {
  const Timer timer("fields on edges");
  // F has the gradient's graph, and so its index by columns.
  Prolongator fields = mesh.gradient;
  fields.rows = fieldsOfNodes(mesh);
  NodeNumbering columns(functions.coarseNodes->partition, functions.coarseNodes->ghosts);
  const BlockRows ghosts = fetchGhostRows(functions.rows, *fields.coarseNodes, columns);
  const BlockRows joined =
      multiplyBlocks(UnitBlocks{}, fields.coarseNodes->size(), 1,
                     {functions.rows, ghosts, columns.size()}, {}, Shape<1, 1, 1>{});
  return {fields, {joined, columns}};
}

BlockRows productOf(const ProlongatorFactors& factors) {
  const BlockRows& f = factors.fields.rows;
  const auto empty = filled<Offset>("Argand::empty rows", f.rows(), 0);
  return {1, f.width, empty, empty, {}, {}, &factors};
}

BlockRows forEachField(const BlockRows& p, int fields) {
  const BlockRows blocks{fields,
                         fields,
                         p.begin,
                         p.end,
                         allocate<Index>("Argand::block columns", p.columns.size()),
                         allocate<double>("Argand::blocks", p.columns.size() * fields * fields)};
  forEach(
      "Argand::forEachField", p.rows(), KOKKOS_LAMBDA(Offset node) {
        for (Offset at = p.begin(node); at < p.end(node); ++at) {
          blocks.columns(at) = p.columns(at);
          for (int k = 0; k < fields * fields; ++k)
            blocks.values(at * fields * fields + k) = k % (fields + 1) == 0 ? p.values(at) : 0;
        }
      });
  return blocks;
}

}  // namespace Argand::detail
