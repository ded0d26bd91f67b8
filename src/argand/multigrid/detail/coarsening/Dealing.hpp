#pragma once

#include <vector>

#include "argand/linalg/detail/Halo.hpp"

namespace Argand::detail {

/// Which ranks own a new level's nodes, and their numbers. Those that one rank has made stay
/// together and in their order.
struct Dealing {
  /// The number of the first node that this rank has made.
  Offset first() const { return firsts[owners.rank()]; }

  Partition owners;
  std::vector<Offset> firsts;  ///< the same for every rank
};

/// Each rank has made `made.count(rank)` nodes on the level whose halo is `fine`. If that leaves
/// them fewer than `wanted` each, ranks that touch hand theirs to one owner. Collective.
Dealing dealEvenly(const Halo& fine, const Partition& made, Offset wanted);

/// The graph of a level with each rank's part contracted to a vertex.
struct RankGraph {
  struct Contact {
    int rank;
    double size;
  };

  std::vector<double> weights;
  std::vector<std::vector<Contact>> contacts;
};

/// Splits `ranks` into `count` groups of like weight and with little contact, by recursive
/// bisection. Each half grows greedily from a far corner. No group is empty, which a multilevel
/// partitioner does not promise for so few vertices.
std::vector<std::vector<int>> groupRanks(const RankGraph& graph, std::vector<int> ranks, int count);

}  // namespace Argand::detail
