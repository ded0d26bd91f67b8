#include "argand/multigrid/detail/coarsening/MidsideNodes.hpp"

#include <optional>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Hash.hpp"
#include "argand/multigrid/detail/coarsening/Neighbourhoods.hpp"

namespace Argand::detail {
namespace {

/// The nodes that cover one. A 27-node hexahedron's centre has the most.
struct Covers {
  static constexpr int room = 32;
  int count = 0;
  Index nodes[room];
};

struct Mesh {
  explicit Mesh(const Nodes& nodes) : adjacency(nodes.graph()), neighbourhoods(nodes) {}

  KOKKOS_INLINE_FUNCTION Covers coversOf(Index node, bool isLenient) const {
    Covers found;
    const Offset missing = mayBeMissing(neighbourhoods.size(node), isLenient);
    for (Offset at = adjacency.starts[node]; at < adjacency.starts[node + 1]; ++at) {
      const Index other = adjacency.columns[at];
      if (found.count < Covers::room && neighbourhoods.covers(other, node, missing))
        found.nodes[found.count++] = other;
    }
    return found;
  }

  Adjacency adjacency;
  Neighbourhoods neighbourhoods;
};

/// The entries of a real sum of terms between like unknowns of two nodes, in uniform units.
struct LikeEntries {
  LikeEntries(const Level& level, const Weights& weights, const Array<const double>& field)
      : graph(level.nodes->graph()),
        entries(level.family.offDiagonal(weights)),
        diagonal(rowSums(level.family, weights).diagonal),
        uniform(field) {}

  struct Found {
    double overOwn = 0;    ///< the entry over the diagonal one of the first node
    double diagonals = 0;  ///< the second node's diagonal entry over the first's
  };

  /// Of the unknown for which it is largest, as a support may hold the others.
  KOKKOS_INLINE_FUNCTION Found between(Index node, Index other) const {
    Found found;
    for (int r = 0; r < graph.size; ++r) {
      const Offset row = Offset{node} * graph.size + r;
      const Offset at = find(row, other, r);
      if (at < 0 || diagonal(row) == 0) continue;
      const Index column = graph.columns[at];
      const double units = uniform.size() > 0 ? uniform(column) / uniform(row) : 1;
      const double ratio = units * entries.real(at) / diagonal(row);
      if (fabs(ratio) >= fabs(found.overOwn))
        found = {ratio, units * units * diagonal(column) / diagonal(row)};
    }
    return found;
  }

  KOKKOS_INLINE_FUNCTION Offset find(Offset row, Index other, int place) const {
    const auto isBefore = [&](Index column) {
      if (graph.size == 1) return column < other;
      const Index node = graph.nodeOf[column];
      return node < other || (node == other && graph.placeOf[column] < place);
    };
    Offset begin = graph.starts[row];
    for (Offset end = graph.starts[row + 1]; begin < end;) {
      const Offset middle = (begin + end) / 2;
      isBefore(graph.columns[middle]) ? begin = middle + 1 : end = middle;
    }
    if (begin == graph.starts[row + 1]) return -1;
    const Index column = graph.columns[begin];
    const bool isIt = graph.size == 1
                          ? column == other
                          : graph.nodeOf[column] == other && graph.placeOf[column] == place;
    return isIt ? begin : -1;
  }

  NodeGraph graph;
  WeightedSum entries;
  Array<const double> diagonal;
  Array<const double> uniform;
};

/// Up to `most` of the covers whose penalty is below `limit`, the lowest first.
KOKKOS_INLINE_FUNCTION Parents takeLowest(const Covers& covers, double* penalties, double limit,
                                          int most) {
  Parents parents;
  while (parents.count < most) {
    int best = -1;
    for (int k = 0; k < covers.count; ++k) {
      if (penalties[k] < (best < 0 ? limit : penalties[best])) best = k;
    }
    if (best < 0) break;
    parents.nodes[parents.count++] = covers.nodes[best];
    penalties[best] = limit;
  }
  parents.divisor = parents.count;
  return parents.count >= 2 ? parents : Parents{};
}

struct ByCoordinates {
  /// Over the length of its chord, the bulge of an edge that is a quarter of a circle is 0.21.
  static constexpr double mostBulge = 0.22;
  /// The centre of a face lies between the middles of its sides as well as between its corners,
  /// and only the nearer pair gives a bilinear field.
  static constexpr double preferenceForNear = 0.01;

  KOKKOS_INLINE_FUNCTION Parents operator()(Index node) const {
    const Covers covers = mesh.coversOf(node, true);
    const double* own = points.data() + Offset{node} * dimension;
    Parents parents;
    double lowest = 0;
    for (int j = 0; j < covers.count; ++j) {
      const double* one = points.data() + Offset{covers.nodes[j]} * dimension;
      for (int k = 0; k < j; ++k) {
        const double* other = points.data() + Offset{covers.nodes[k]} * dimension;
        double chord = 0;
        double bulge = 0;
        for (int axis = 0; axis < dimension; ++axis) {
          const double aside = own[axis] - (one[axis] + other[axis]) / 2;
          chord += (one[axis] - other[axis]) * (one[axis] - other[axis]);
          bulge += aside * aside;
        }
        if (!(bulge < mostBulge * mostBulge * chord)) continue;
        const double penalty = sqrt(bulge) + preferenceForNear * sqrt(chord);
        if (parents.count > 0 && penalty >= lowest) continue;
        lowest = penalty;
        parents = {2, 2, {covers.nodes[j], covers.nodes[k]}};
      }
    }
    return parents;
  }

  Mesh mesh;
  int dimension;
  Array<const double> points;
};

struct ByMass {
  /// M(node, parent) / M(node, node) for straight sides: ten-node tetrahedra, Lagrange's
  /// quadrilaterals and hexahedra, eight-node quadrilaterals, twenty-node hexahedra, and six-node
  /// triangles. The last is also that of two components of a vector whose nodes are not known.
  static constexpr double signatures[] = {-1.0 / 8, 1.0 / 8, -3.0 / 16, -1.0 / 2, 0};

  KOKKOS_INLINE_FUNCTION Parents operator()(Index node) const {
    const Covers covers = mesh.coversOf(node, true);
    double penalties[Covers::room];
    for (int k = 0; k < covers.count; ++k) {
      const Index other = covers.nodes[k];
      const auto [ratio, diagonals] = mass.between(node, other);
      // Among nodes of the same elements, the vertices are the light ones.
      const bool isEligible =
          mesh.neighbourhoods.size(other) > mesh.neighbourhoods.size(node) || diagonals < 0.9;
      penalties[k] = isEligible ? fabs(ratio - signature) : tolerance;
    }
    // Only Lagrange's elements have nodes in faces and cells, between two or three opposite pairs.
    Parents parents = takeLowest(covers, penalties, tolerance, signature > 0 ? 6 : 2);
    parents.divisor += parents.count % 2;
    return parents;
  }

  Mesh mesh;
  LikeEntries mass;
  double signature;
  double tolerance;
};

struct ByStiffness {
  static constexpr double shareOfStrongest = 0.7;

  KOKKOS_INLINE_FUNCTION Parents operator()(Index node) const {
    if (isVertex(node) != 0) return {};
    const Covers covers = mesh.coversOf(node, false);
    double penalties[Covers::room];
    double strongest = 0;
    int vertices = 0;
    for (int k = 0; k < covers.count; ++k) {
      const bool isEligible = isVertex(covers.nodes[k]) != 0;
      penalties[k] = isEligible ? -fabs(stiffness.between(node, covers.nodes[k]).overOwn) : 1;
      strongest = fmin(strongest, penalties[k]);
      vertices += isEligible ? 1 : 0;
    }
    int strong = 0;
    for (int k = 0; k < covers.count; ++k)
      strong += penalties[k] <= shareOfStrongest * strongest ? 1 : 0;
    const int most = vertices < 4 || strong < 4 ? 2 : strong < mostParents ? 4 : mostParents;
    return takeLowest(covers, penalties, 1, most);
  }

  Mesh mesh;
  LikeEntries stiffness;
  Array<const Offset> isVertex;
};

template <class Rule>
Array<Parents> applyRule(const Nodes& nodes, const Rule& rule) {
  const auto parents = allocate<Parents>("Argand::parents", nodes.owned());
  forEach(
      "Argand::findParents", parents.size(),
      KOKKOS_LAMBDA(Offset node) { parents(node) = rule(static_cast<Index>(node)); });
  return parents;
}

/// The share of a sample of all ranks' nodes that the rule finds parents for.
double shareWithParents(const Nodes& nodes, const ByMass& rule) {
  const Index owned = nodes.owned();
  const Offset samples = std::min(owned, 200);
  double counts[] = {static_cast<double>(samples),
                     sumOver(
                         "Argand::sampleParents", samples, KOKKOS_LAMBDA(Offset k, double& count) {
                           count += rule(static_cast<Index>(hashBits(k, 0) % owned)).count > 0;
                         })};
  sumAll(nodes.halo().partition.comm(), counts, 2);
  return counts[1] / counts[0];
}

/// With the signature that most nodes show, if the mass is a consistent one.
std::optional<ByMass> massRule(const Level& level, const Mesh& mesh, const Weights& mass,
                               const Array<const double>& uniform) {
  // Curved and tapered elements stray from the signature. Other covers are 0.06 or more from it.
  constexpr double toRecognize = 0.02;
  constexpr double toAccept = 0.045;
  if (level.family.isDiagonal(mass)) return {};
  ByMass rule{mesh, {level, mass, uniform}, 0, toRecognize};
  std::optional<ByMass> best;
  double most = 0.3;
  for (const double signature : ByMass::signatures) {
    rule.signature = signature;
    const double share = shareWithParents(*level.nodes, rule);
    if (share <= most || (signature == 0 && best)) continue;
    most = share;
    best = rule;
    best->tolerance = toAccept;
  }
  return best;
}

/// Flags the nodes, ghosts included, that fewer than two larger neighbourhoods cover.
Array<Offset> flagUncovered(const Nodes& nodes, const Mesh& mesh) {
  const auto flags = allocate<Offset>("Argand::vertices", nodes.halo().size());
  forEach(
      "Argand::flagUncovered", nodes.owned(), KOKKOS_LAMBDA(Offset item) {
        const auto node = static_cast<Index>(item);
        const Covers covers = mesh.coversOf(node, false);
        int larger = 0;
        for (int k = 0; k < covers.count; ++k)
          larger += mesh.neighbourhoods.size(covers.nodes[k]) > mesh.neighbourhoods.size(node);
        flags(node) = larger < 2 ? 1 : 0;
      });
  HaloExchange<Offset>(nodes.sharedHalo(), 1).fillGhosts(flags);
  return flags;
}

}  // namespace

Array<Parents> findParents(const Level& level, const Coordinates& coordinates, const Weights& mass,
                           const Array<const double>& uniform) {
  const Nodes& nodes = *level.nodes;
  const Mesh mesh(nodes);
  if (const int dimension = coordinates.dimension; dimension > 0) {
    const auto points =
        HaloExchange<double>(nodes.sharedHalo(), dimension).extend(coordinates.values);
    return applyRule(nodes, ByCoordinates{mesh, dimension, points});
  }
  if (const auto rule = massRule(level, mesh, mass, uniform)) return applyRule(nodes, *rule);
  return applyRule(
      nodes, ByStiffness{mesh, {level, level.stiffness, uniform}, flagUncovered(nodes, mesh)});
}

}  // namespace Argand::detail
