#include "argand/multigrid/detail/coarsening/Dealing.hpp"

#include <map>
#include <numeric>
#include <set>

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {
namespace {

/// The last of `ranks` that a breadth-first search from `start` reaches.
int farthestRank(const RankGraph& graph, const std::vector<int>& ranks, int start) {
  std::set<int> unseen(ranks.begin(), ranks.end());
  unseen.erase(start);
  std::vector<int> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const RankGraph::Contact& contact : graph.contacts[queue[next]]) {
      if (unseen.erase(contact.rank) > 0) queue.push_back(contact.rank);
    }
  }
  return queue.back();
}

/// `ranks` in the order in which they join a region that keeps its surface small.
std::vector<int> orderOfGrowth(const RankGraph& graph, const std::vector<int>& ranks) {
  // What each rank outside the region would add to its surface.
  std::map<int, double> surfaces;
  for (const int rank : ranks) surfaces[rank] = 0;
  for (auto& [rank, surface] : surfaces) {
    for (const RankGraph::Contact& contact : graph.contacts[rank])
      surface += surfaces.count(contact.rank) > 0 ? contact.size : 0;
  }
  const int corner = farthestRank(graph, ranks, farthestRank(graph, ranks, ranks[0]));
  std::set<std::pair<double, int>> touching{{0, corner}};
  std::vector<int> order;
  while (!surfaces.empty()) {
    const int rank = touching.empty() ? surfaces.begin()->first
                                      : touching.extract(touching.begin()).value().second;
    order.push_back(rank);
    surfaces.erase(rank);
    for (const RankGraph::Contact& contact : graph.contacts[rank]) {
      const auto other = surfaces.find(contact.rank);
      if (other == surfaces.end()) continue;
      touching.erase({other->second, contact.rank});
      other->second -= 2 * contact.size;
      touching.insert({other->second, contact.rank});
    }
  }
  return order;
}

/// It is on the first rank only.
RankGraph gatherRankGraph(const Halo& fine, const Partition& made) {
  struct Edge {
    int from;
    RankGraph::Contact to;
  };
  std::vector<Edge> edges;
  edges.reserve(fine.owners.size());
  for (const Halo::Neighbour& owner : fine.owners)
    edges.push_back({made.rank(), {owner.rank, static_cast<double>(owner.count)}});
  RankGraph graph{{}, std::vector<std::vector<RankGraph::Contact>>(made.ranks())};
  for (const Edge& edge : gatherOn(0, made.comm(), std::move(edges)))
    graph.contacts[edge.from].push_back(edge.to);
  for (int rank = 0; rank < made.ranks(); ++rank) graph.weights.push_back(made.count(rank));
  return graph;
}

/// The rank that will own each rank's nodes.
std::vector<int> chooseOwners(const Halo& fine, const Partition& made, Offset wanted) {
  std::vector<int> owners(made.ranks());
  std::iota(owners.begin(), owners.end(), 0);
  std::vector<int> makers;
  std::copy_if(owners.begin(), owners.end(), std::back_inserter(makers),
               [&](int rank) { return made.count(rank) > 0; });
  // Halving gives the groups equally many ranks, or nearly.
  auto groups = static_cast<int>(makers.size());
  while (groups > 1 && made.total() < groups * wanted) groups /= 2;
  if (groups == static_cast<int>(makers.size())) return owners;

  const RankGraph graph = gatherRankGraph(fine, made);
  collectively(made.comm(), [&] {
    if (made.rank() != 0) return;
    for (const std::vector<int>& group : groupRanks(graph, makers, groups)) {
      // An idle rank takes the level if it can, so that the levels do not pile up on one.
      const int lowest = *std::min_element(group.begin(), group.end());
      const int next = (lowest + 1) % made.ranks();
      for (const int rank : group) owners[rank] = fine.partition.count(next) == 0 ? next : lowest;
    }
  });
  MPI_Bcast(owners.data(), made.ranks(), MPI_INT, 0, made.comm());
  return owners;
}

}  // namespace

std::vector<std::vector<int>> groupRanks(const RankGraph& graph, std::vector<int> ranks,
                                         int count) {
  std::vector<std::vector<int>> groups;
  std::vector<std::pair<std::vector<int>, int>> waiting{{std::move(ranks), count}};
  while (!waiting.empty()) {
    auto [members, parts] = std::move(waiting.back());
    waiting.pop_back();
    if (parts == 1) {
      groups.push_back(std::move(members));
      continue;
    }
    members = orderOfGrowth(graph, members);
    const int half = parts / 2;
    double lacking = 0;
    for (const int rank : members) lacking += graph.weights[rank] * half / parts;
    auto cut = members.begin();
    while (cut < members.begin() + half ||
           (cut < members.end() - (parts - half) && graph.weights[*cut] < 2 * lacking))
      lacking -= graph.weights[*cut++];
    waiting.emplace_back(std::vector(cut, members.end()), parts - half);
    waiting.emplace_back(std::vector(members.begin(), cut), half);
  }
  return groups;
}

Dealing dealEvenly(const Halo& fine, const Partition& made, Offset wanted) {
  const std::vector<int> owners = chooseOwners(fine, made, wanted);
  std::vector<Offset> taken(made.ranks(), 0);
  std::vector<Offset> firsts(made.ranks());
  for (int rank = 0; rank < made.ranks(); ++rank) {
    firsts[rank] = taken[owners[rank]];
    taken[owners[rank]] += made.count(rank);
  }
  const Partition dealt = made.withOwnedCount(static_cast<Index>(taken[made.rank()]));
  for (int rank = 0; rank < made.ranks(); ++rank) firsts[rank] += dealt.start(owners[rank]);
  return {dealt, firsts};
}

}  // namespace Argand::detail
