#include <algorithm>
#include <optional>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/Vectors.hpp"
#include "argand/linalg/kernels/Sorting.hpp"
#include "argand/multigrid/detail/coarsening/Coarsener.hpp"
#include "argand/multigrid/detail/coarsening/MidsideNodes.hpp"
#include "argand/multigrid/detail/coarsening/Neighbourhoods.hpp"

namespace Argand::detail {
namespace {

/// From a vertex to the middle of an edge, of a face and of a cell.
constexpr int mostGenerations = 3;

/// A vertex in a node's interpolation is one word, so that ranks can exchange it: its coarse
/// number, a bit for each of its free unknowns, and its weight.
struct Share {
  static constexpr int weightBits = 13;
  static constexpr int flagBits = 6;
  /// It has the factors of any three divisors that Parents has in practice.
  static constexpr Offset whole = 4608;

  KOKKOS_INLINE_FUNCTION static Offset of(Offset coarse, Offset freeUnknowns) {
    return (coarse << flagBits | freeUnknowns) << weightBits | whole;
  }
  KOKKOS_INLINE_FUNCTION static Offset vertex(Offset word) { return word >> weightBits; }
  KOKKOS_INLINE_FUNCTION static Offset coarse(Offset word) { return vertex(word) >> flagBits; }
  KOKKOS_INLINE_FUNCTION static bool isFree(Offset word, int r) {
    return (vertex(word) >> r & 1) != 0;
  }
  KOKKOS_INLINE_FUNCTION static Offset weight(Offset word) {
    return word & ((Offset{1} << weightBits) - 1);
  }
};

/// How many steps each node, ghosts included, is from the vertices. A node whose parents never
/// lead to them, as in cubic elements, counts as one. Returns the last generation too.
std::pair<Array<Offset>, int> findGenerations(const Nodes& nodes, const Array<Parents>& parents) {
  constexpr Offset unknown = mostGenerations + 1;
  const auto generations = allocate<Offset>("Argand::generations", nodes.halo().size());
  HaloExchange<Offset> exchange(nodes.sharedHalo(), 1);
  for (int step = 0;; ++step) {
    const auto before = allocate<Offset>("Argand::generations", generations.size());
    if (step > 0) Kokkos::deep_copy(before, generations);
    const double open = sumOver(
        "Argand::findGenerations", nodes.owned(), KOKKOS_LAMBDA(Offset node, double& count) {
          if (step > 0 && before(node) != unknown) return;
          bool isReached = step > 0 || parents(node).count == 0;
          for (int k = 0; k < parents(node).count && isReached; ++k)
            isReached = before(parents(node).nodes[k]) != unknown;
          generations(node) = isReached ? step : step == mostGenerations ? 0 : unknown;
          count += generations(node) == unknown ? 1 : 0;
        });
    exchange.fillGhosts(generations);
    if (!anyRank(nodes.halo().partition.comm(), open > 0)) return {generations, step};
  }
}

/// The owned vertices that have a free unknown, ascending.
Array<Index> listVertices(const Level& level, const Array<Offset>& generations) {
  const int size = level.blockSize;
  const RowSums sums = level.sums;
  const auto flags = allocate<Offset>("Argand::vertices", level.nodes->owned() + 1);
  forEach(
      "Argand::flagVertices", level.nodes->owned(), KOKKOS_LAMBDA(Offset node) {
        bool isFree = false;
        for (int r = 0; r < size; ++r) isFree = isFree || !sums.isDecoupled(node * size + r);
        flags(node) = isFree && generations(node) == 0 ? 1 : 0;
      });
  return splitByFlag(flags).second;
}

/// `mostParents` shares for each node; those that it does not need are zero.
Array<Offset> inheritShares(const Level& level, const Array<Parents>& parents,
                            const std::pair<Array<Offset>, int>& lineage,
                            const Array<Index>& vertices, Offset firstCoarse) {
  const Nodes& nodes = *level.nodes;
  const int size = level.blockSize;
  const RowSums sums = level.sums;
  const auto generations = lineage.first;
  const auto shares =
      filled<Offset>("Argand::shares", Offset{mostParents} * nodes.halo().size(), 0);
  forEach(
      "Argand::shareOfVertex", vertices.size(), KOKKOS_LAMBDA(Offset k) {
        const Offset node = vertices(k);
        Offset freeUnknowns = 0;
        for (int r = 0; r < size; ++r)
          freeUnknowns |= sums.isDecoupled(node * size + r) ? 0 : 1 << r;
        shares(node * mostParents) = Share::of(firstCoarse + k, freeUnknowns);
      });
  HaloExchange<Offset> exchange(nodes.sharedHalo(), mostParents);
  for (int step = 1; step <= lineage.second; ++step) {
    exchange.fillGhosts(shares);
    forEach(
        "Argand::inheritShares", nodes.owned(), KOKKOS_LAMBDA(Offset node) {
          if (generations(node) != step) return;
          Offset* own = shares.data() + node * mostParents;
          for (int k = 0; k < parents(node).count; ++k) {
            const Offset* from = shares.data() + Offset{parents(node).nodes[k]} * mostParents;
            for (int j = 0; j < mostParents && from[j] != 0; ++j) {
              int to = 0;
              while (to < mostParents && own[to] != 0 &&
                     Share::vertex(own[to]) != Share::vertex(from[j]))
                ++to;
              // A ninth vertex leaves its weight to the first, so that constants are kept.
              if (to == mostParents) to = 0;
              if (own[to] == 0) own[to] = from[j] - Share::weight(from[j]);
              own[to] += Share::weight(from[j]) / parents(node).divisor;
            }
          }
        });
  }
  return slice(shares, 0, std::size_t{mostParents} * nodes.owned());
}

/// The coarse nodes of other ranks that the shares name, ascending.
std::vector<Offset> foreignVertices(const Array<Offset>& shares, const Partition& owners) {
  std::vector<Offset> foreign;
  if (owners.ranks() == 1) return foreign;
  for (const Offset word : toHost(shares)) {
    if (word != 0 && !owners.owns(Share::coarse(word))) foreign.push_back(Share::coarse(word));
  }
  std::sort(foreign.begin(), foreign.end());
  foreign.erase(std::unique(foreign.begin(), foreign.end()), foreign.end());
  return foreign;
}

BlockRows sharesAsBlocks(const Level& level, const Array<Offset>& shares,
                         const ConstVector& uniform, const NodeNumbering& columns) {
  const Index nodes = level.nodes->owned();
  const int size = level.blockSize;
  const auto starts = allocate<Offset>("Argand::block starts", nodes + 1);
  forEach(
      "Argand::countShares", nodes, KOKKOS_LAMBDA(Offset node) {
        starts(node) = 0;
        for (int k = 0; k < mostParents; ++k) starts(node) += shares(node * mostParents + k) != 0;
      });
  const Offset blocks = countsToStarts(starts);
  const BlockRows p{size,
                    size,
                    slice(starts, 0, nodes),
                    slice(starts, 1, nodes + 1),
                    allocate<Index>("Argand::block columns", blocks),
                    filled<double>("Argand::blocks", blocks * size * size, 0)};
  const auto ghosts = toDevice("Argand::ghosts", columns.ghosts());
  const Offset first = columns.partition().first();
  const Index owned = columns.partition().owned();
  const RowSums sums = level.sums;
  forEach(
      "Argand::placeShares", nodes, KOKKOS_LAMBDA(Offset node) {
        for (Offset at = starts(node); at < starts(node + 1); ++at) {
          const Offset word = shares(node * mostParents + at - starts(node));
          const Offset coarse = Share::coarse(word);
          p.columns(at) = static_cast<Index>(
              coarse >= first && coarse < first + owned
                  ? coarse - first
                  : owned +
                        findSorted(ghosts.data(), 0, static_cast<Offset>(ghosts.size()), coarse));
          const double weight = static_cast<double>(Share::weight(word)) / Share::whole;
          for (int r = 0; r < size; ++r) {
            const Offset row = node * size + r;
            if (!Share::isFree(word, r) || sums.isDecoupled(row)) continue;
            p.values((at * size + r) * size + r) =
                uniform.size() > 0 ? weight * uniform(row) : weight;
          }
        }
      });
  return p;
}

/// What stands for ones in balanced units, for the ghosts too; empty in the user's units.
Vector uniformField(const Level& level, const Modes& modes) {
  const int size = level.blockSize;
  if (level.family.units.size() == 0 || modes.count < size) return {};
  const Vector field = makeVector(level.family.halo->size());
  forEach(
      "Argand::uniformField", level.family.rows(), KOKKOS_LAMBDA(Offset row) {
        const double value = modes.values(row * modes.count + row % size);
        field(row) = value > 0 ? value : 1;
      });
  HaloExchange<double>(level.family.halo, 1).fillGhosts(field);
  return field;
}

/// The vertices' rows of an array with `count` values for each of a node's `size` rows.
Vector atVertices(const Array<Index>& vertices, const ConstVector& values, int size, int count,
                  const ConstVector& divisors) {
  const Vector result = makeVector(vertices.size() * size * count);
  forEach(
      "Argand::atVertices", vertices.size() * size, KOKKOS_LAMBDA(Offset to) {
        const Offset from = Offset{vertices(to / size)} * size + to % size;
        for (int k = 0; k < count; ++k)
          result(to * count + k) =
              values(from * count + k) / (divisors.size() > 0 ? divisors(from) : 1);
      });
  return result;
}

std::optional<Coarsening> coarsenToVertices(const CoarseningTask& task, const Weights& mass) {
  // The eight-node quadrilaterals of a thin strip keep two fifths of their nodes.
  constexpr double mostKept = 0.6;
  const Timer timer("find vertices");
  const Level& level = task.level;
  const auto& [size, modes, coordinates] = task.layout;
  const Vector uniform = uniformField(level, modes);
  const Array<Parents> parents = findParents(level, coordinates, mass, uniform);
  const auto lineage = findGenerations(*level.nodes, parents);
  const Array<Index> vertices = listVertices(level, lineage.first);
  const Partition made =
      level.family.partition().withOwnedCount(static_cast<Index>(vertices.size()));
  const auto all = static_cast<double>(level.nodes->halo().partition.total());
  if (made.total() == 0 || static_cast<double>(made.total()) > mostKept * all) return {};

  const Dealing dealing = task.deal(made);
  const Array<Offset> shares = inheritShares(level, parents, lineage, vertices, dealing.first());
  const NodeNumbering columns(dealing.owners, foreignVertices(shares, dealing.owners));
  Coarsening step{sharesAsBlocks(level, shares, uniform, columns),
                  columns,
                  {modes.count, atVertices(vertices, modes.values, size, modes.count, uniform)},
                  dealing.first()};
  step.isOnVertices = true;
  return step;
}

class VertexCoarsener : public Coarsener {
 public:
  VertexCoarsener(std::unique_ptr<Coarsener> next, Weights mass)
      : next_(std::move(next)), mass_(std::move(mass)) {}

  Coarsening coarsen(const CoarseningTask& task) override {
    const Level& level = task.level;
    if (level.index == 0 && !level.family.isDiagonal(level.stiffness) &&
        looksQuadratic(*level.nodes)) {
      if (const auto step = coarsenToVertices(task, mass_)) return *step;
    }
    return next_->coarsen(task);
  }

 private:
  std::unique_ptr<Coarsener> next_;
  Weights mass_;
};

}  // namespace

std::unique_ptr<Coarsener> makeVerticesFirst(std::unique_ptr<Coarsener> next, Weights mass) {
  return std::make_unique<VertexCoarsener>(std::move(next), std::move(mass));
}

}  // namespace Argand::detail
