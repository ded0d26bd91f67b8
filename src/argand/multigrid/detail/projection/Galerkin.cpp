#include "argand/multigrid/detail/projection/Galerkin.hpp"

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Vectors.hpp"
#include "argand/linalg/kernels/Packet.hpp"
#include "argand/multigrid/detail/projection/BlockProduct.hpp"
#include "argand/multigrid/detail/projection/CoarseAssembly.hpp"

namespace Argand::detail {
namespace {

/// Terms as one left factor: several scalar ones as the rows of a block, or one with nodes.
struct StackedTerms {
  StackedTerms(const MatrixFamily& family, const Nodes& nodes)
      : graph(nodes.graph()), terms(static_cast<int>(family.terms.size())) {
    for (int t = 0; t < terms; ++t) {
      diagonals[t] = family.terms[t].diagonal.data();
      entries[t] = family.terms[t].isDiagonal ? nullptr : family.terms[t].entries.data();
    }
  }

  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index node, const Use& use) const {
    if constexpr (BlockShape::scalarNodes) {
      const int count = BlockShape::height(terms);
      double block[termsAtOnce];
      for (int t = 0; t < count; ++t) block[t] = diagonals[t][node];
      use(node, block);
      for (Offset at = graph.starts[node]; at < graph.starts[node + 1]; ++at) {
        if (graph.columns[at] == node) continue;
        for (int t = 0; t < count; ++t) block[t] = entries[t] != nullptr ? entries[t][at] : 0;
        use(graph.columns[at], block);
      }
    } else {
      const int size = BlockShape::inner(graph.size);
      double block[BlockShape::template leftRoom<maxBlockSize, maxBlockSize>] = {};
      bool hasOwnBlock = false;
      const auto finish = [&](Index neighbour) {
        for (int r = 0; r < size && neighbour == node; ++r) {
          block[r * size + r] = diagonals[0][Offset{node} * size + r];
          hasOwnBlock = true;
        }
        use(neighbour, block);
        for (int k = 0; k < size * size; ++k) block[k] = 0;
      };
      const double* values = entries[0];
      graph.visit<BlockShape::knownInner>(
          node,
          [&](int r, int c, Offset at) {
            block[r * size + c] = values != nullptr ? values[at] : 0;
          },
          finish);
      if (!hasOwnBlock) finish(node);
    }
  }

  NodeGraph graph;
  int terms;
  const double* diagonals[termsAtOnce] = {};
  const double* entries[termsAtOnce] = {};
};

struct TransposedBlocks {
  BlockRows rows;
  const Offset* starts;
  const Index* fineNodes;
  const Offset* blocks;
  BlockRows right;  ///< only to prefetch its rows, which lie far apart

  template <class BlockShape, class Use>
  KOKKOS_FORCEINLINE_FUNCTION void visit(Index column, const Use& use) const {
    const int width = BlockShape::height(rows.width);
    const int height = BlockShape::inner(rows.height);
    for (Offset at = starts[column]; at < starts[column + 1]; ++at) {
      constexpr int ahead = 3;
      if (at + ahead < starts[column + 1]) {
        const Offset next = right.begin(fineNodes[at + ahead]);
        prefetch(right.columns.data() + next);
        for (int line = 0; line < 4; ++line) prefetch(right.block(next) + 8 * line);
      }
      const double* from = rows.values.data() + blocks[at] * width * height;
      double block[BlockShape::template leftRoom<maxBlockSize, maxBlockSize>];
      for (int r = 0; r < height; ++r) {
        for (int c = 0; c < width; ++c) block[c * height + r] = from[r * width + c];
      }
      use(fineNodes[at], block);
    }
  }
};

/// A P, with the terms side by side in each block.
BlockRows multiplyTerms(const MatrixFamily& fine, const Nodes& nodes, const BlockRows& p,
                        NodeNumbering& coarse, const BlockRows& spare) {
  const Timer timer("project A P");
  const StackedTerms terms(fine, nodes);
  const BlockRows ghosts = fetchGhostRows(p, nodes.halo(), coarse);
  BlockRows product = multiplyBlocks(
      terms, nodes.owned(), terms.terms * p.height, {p, ghosts, coarse.size()}, spare,
      Shape<2, 1, 1>{}, Shape<3, 1, 1>{}, Shape<1, 1, 4>{}, Shape<1, 1, 3>{}, Shape<0, 1, 0>{},
      Shape<4, 4, 4>{}, Shape<3, 3, 6>{}, Shape<3, 3, 3>{}, Shape<6, 6, 6>{}, Shape<0, 0, 0>{});
  product.height = p.height;
  product.width = terms.terms * p.width;
  return product;
}

BlockRows restrictRows(const Prolongator& p, const BlockRows& product, const NodeNumbering& coarse,
                       const BlockRows& spare = {}) {
  const Timer timer("project P^T (A P)");
  const TransposedBlocks transposed{p.rows, p.columnStarts.data(), p.fineNodes.data(),
                                    p.blocks.data(), product};
  return multiplyBlocks(transposed, p.coarseNodes->size(), p.rows.width,
                        {product, {}, coarse.size()}, spare, Shape<1, 1, 2>{}, Shape<1, 1, 16>{},
                        Shape<1, 1, 3>{}, Shape<4, 1, 4>{}, Shape<3, 1, 3>{}, Shape<4, 4, 4>{},
                        Shape<6, 3, 6>{}, Shape<3, 3, 3>{}, Shape<6, 6, 6>{}, Shape<0, 0, 0>{});
}

/// `product` passes the storage of A P from one batch of terms to the next.
MatrixFamily projectAtOnce(const MatrixFamily& fine, const Nodes& nodes, const Prolongator& p,
                           BlockRows& product, bool isLast) {
  NodeNumbering coarse(p.coarseNodes->partition, p.coarseNodes->ghosts);
  product = multiplyTerms(fine, nodes, p.rows, coarse, product);
  const BlockRows local = restrictRows(p, product, coarse);
  if (isLast) product = {};
  const BlockRows remote = returnGhostRows(local, *p.coarseNodes, coarse);
  return assembleCoarse(local, remote, coarse);
}

/// The rows of Q for the ghosts that `nodes` has gained beyond the columns of F.
BlockRows furtherRows(const ProlongatorFactors& factors, const NodeNumbering& nodes,
                      NodeNumbering& coarse) {
  const std::size_t known = factors.fields.coarseNodes->ghosts.size();
  const std::vector<Offset> further(nodes.ghosts().begin() + static_cast<Offset>(known),
                                    nodes.ghosts().end());
  const Halo halo(nodes.partition(), further);
  BlockRows rows = fetchGhostRows(factors.functions.rows, halo, coarse);
  // A halo sorts its ghosts, and `nodes` has them as they were met.
  const auto inOrderMet = [&](const Array<Offset>& sorted) {
    const std::vector<Offset> bounds = toHost(sorted);
    std::vector<Offset> result;
    result.reserve(further.size());
    for (const Offset node : further)
      result.push_back(bounds[halo.localOf(node) - nodes.partition().owned()]);
    return toDevice("Argand::row bounds", result);
  };
  rows.begin = inOrderMet(rows.begin);
  rows.end = inOrderMet(rows.end);
  return rows;
}

/// The products whose storage passes from one term to the next.
struct Products {
  BlockRows withFields;
  BlockRows onNodes;
  BlockRows withFunctions;
};

/// Q^T ((F^T A F) Q) for a family of one term. A node's row stays in parts on the ranks that hold
/// its edges, and only the coarse rows are summed.
MatrixFamily projectByFactors(const MatrixFamily& fine, const Nodes& nodes,
                              const ProlongatorFactors& factors, Products& products) {
  const auto& [fields, functions] = factors;
  const int size = fields.rows.width;
  NodeNumbering middle(fields.coarseNodes->partition, fields.coarseNodes->ghosts);
  products.withFields = multiplyTerms(fine, nodes, fields.rows, middle, products.withFields);
  products.onNodes = restrictRows(fields, products.withFields, middle, products.onNodes);

  NodeNumbering coarse(functions.coarseNodes->partition, functions.coarseNodes->ghosts);
  const BlockRows further = furtherRows(factors, middle, coarse);
  BlockRows& right = products.withFunctions;
  right = multiplyBlocks(StoredBlocks{products.onNodes}, products.onNodes.rows(), size * size,
                         {functions.rows, further, coarse.size()}, right, Shape<16, 1, 1>{},
                         Shape<0, 1, 1>{});
  std::swap(right.height, right.width);
  BlockRows local = restrictRows(functions, right, coarse);
  local.height = local.width = size;
  return assembleCoarse(local, returnGhostRows(local, *functions.coarseNodes, coarse), coarse);
}

/// The first term's diagonal, with ones where no term has an entry.
Vector withUnitRows(const MatrixFamily& family) {
  const Vector sizes = filled<double>("Argand::diagonal", family.rows(), 0);
  for (const MatrixFamily::Term& term : family.terms) {
    const ConstVector diagonal = term.diagonal;
    forEach(
        "Argand::findEmptyRows", diagonal.size(),
        KOKKOS_LAMBDA(Offset row) { sizes(row) += fabs(diagonal(row)); });
  }
  const ConstVector first = family.terms[0].diagonal;
  forEach(
      "Argand::fillEmptyRows", sizes.size(),
      KOKKOS_LAMBDA(Offset row) { sizes(row) = sizes(row) == 0 ? 1 : first(row); });
  return sizes;
}

/// A term may vanish on one unknown of every node, as the curl does on a gradient. Rounding must
/// not pass for that unknown's diagonal entry, by which smoothers and estimates divide.
Vector withoutRounding(const ConstVector& diagonal, int size) {
  constexpr double rounding = 1e-13;
  const Vector result = makeVector(diagonal.size());
  forEach(
      "Argand::dropRounding", diagonal.size() / size, KOKKOS_LAMBDA(Offset node) {
        double largest = 0;
        for (Offset row = node * size; row < (node + 1) * size; ++row)
          largest = fmax(largest, fabs(diagonal(row)));
        for (Offset row = node * size; row < (node + 1) * size; ++row)
          result(row) = fabs(diagonal(row)) < rounding * largest ? 0 : diagonal(row);
      });
  return result;
}

}  // namespace

MatrixFamily project(const MatrixFamily& fine, const Nodes& nodes, const Prolongator& p) {
  // With nodes, one term has work enough for each index, and A P would be the peak of the memory.
  const std::size_t atOnce = nodes.graph().size == 1 && p.rows.width == 1 ? termsAtOnce : 1;
  std::vector<std::size_t> distinct;
  std::vector<MatrixFamily::Term> terms;
  for (const MatrixFamily::Term& term : fine.terms) {
    if (term.multipleOf < 0) distinct.push_back(terms.size());
    terms.push_back({{}, {}, true, term.multipleOf, term.factor});
  }
  // Every batch gives the same graph.
  MatrixFamily result;
  BlockRows product;
  Products products;
  for (std::size_t first = 0; first < distinct.size(); first += atOnce) {
    MatrixFamily batch = fine;
    batch.terms.clear();
    for (std::size_t k = first; k < std::min(first + atOnce, distinct.size()); ++k)
      batch.terms.push_back(fine.terms[distinct[k]]);
    result = {};
    result = p.rows.factors != nullptr
                 ? projectByFactors(batch, nodes, *p.rows.factors, products)
                 : projectAtOnce(batch, nodes, p, product, first + atOnce >= distinct.size());
    for (std::size_t k = 0; k < result.terms.size(); ++k)
      terms[distinct[first + k]] = result.terms[k];
  }
  for (const std::size_t term : distinct)
    terms[term].diagonal = withoutRounding(terms[term].diagonal, p.rows.width);
  result.terms = terms;
  result.terms[0].diagonal = withUnitRows(result);
  return result;
}

}  // namespace Argand::detail
