#include "argand/multigrid/detail/coarsening/Neighbourhoods.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Hash.hpp"

namespace Argand::detail {
namespace {

/// Of the neighbours of `node`, how many `other` lacks.
KOKKOS_INLINE_FUNCTION Offset lackedBy(const Adjacency& graph, Index other, Index node) {
  Offset lacked = 0;
  Offset next = graph.starts[other];
  for (Offset at = graph.starts[node]; at < graph.starts[node + 1]; ++at) {
    while (next < graph.starts[other + 1] && graph.columns[next] < graph.columns[at]) ++next;
    lacked += next < graph.starts[other + 1] && graph.columns[next] == graph.columns[at] ? 0 : 1;
  }
  return lacked;
}

Array<Offset> bloomFilters(const Nodes& nodes) {
  constexpr int words = Neighbourhoods::words;
  const Adjacency graph(nodes.graph());
  const auto bits = nodes.halo().globalColumns();
  forEach(
      "Argand::hashNodes", bits.size(), KOKKOS_LAMBDA(Offset node) {
        bits(node) = static_cast<Offset>(hashBits(bits(node), 0) % (std::uint64_t{64} * words));
      });
  const auto sets = allocate<Offset>("Argand::neighbourhoods", bits.size() * (words + 1));
  forEach(
      "Argand::hashNeighbours", nodes.owned(), KOKKOS_LAMBDA(Offset node) {
        std::uint64_t set[words] = {};
        for (Offset at = graph.starts[node]; at < graph.starts[node + 1]; ++at) {
          const auto bit = static_cast<std::uint64_t>(bits(graph.columns[at]));
          set[bit / 64] |= std::uint64_t{1} << bit % 64;
        }
        Offset* own = sets.data() + node * (words + 1);
        for (int word = 0; word < words; ++word) own[word] = static_cast<Offset>(set[word]);
        own[words] = graph.starts[node + 1] - graph.starts[node];
      });
  HaloExchange<Offset>(nodes.sharedHalo(), words + 1).fillGhosts(sets);
  return sets;
}

}  // namespace

bool looksQuadratic(const Nodes& nodes) {
  // Two thirds or more of the nodes of quadratic elements are covered twice, but a rank sees only
  // its own.
  constexpr double leastShare = 0.25;
  constexpr Offset longestRow = 400;
  const Index owned = nodes.owned();
  const Offset samples = std::min(owned, 200);
  const int size = nodes.graph().size;
  if (size != 1 && size != 2 && size != 3 && size != 6) return false;
  const Adjacency graph(nodes.graph());
  const double excess = sumOver(
      "Argand::sampleCovers", samples, KOKKOS_LAMBDA(Offset sample, double& sum) {
        const auto node = static_cast<Index>(hashBits(sample, 0) % owned);
        const Offset length = graph.starts[node + 1] - graph.starts[node];
        if (length < 2) return;  // a prescribed node tells nothing
        int covers = 0;
        for (Offset at = graph.starts[node];
             at < graph.starts[node + 1] && length >= 6 && length < longestRow && covers < 2;
             ++at) {
          const Index other = graph.columns[at];
          if (other != node && other < owned &&
              lackedBy(graph, other, node) <= mayBeMissing(length, true))
            ++covers;
        }
        sum += (covers == 2 ? 1 : 0) - leastShare;
      });
  return sumAll(nodes.halo().partition.comm(), excess) > 0;
}

Neighbourhoods::Neighbourhoods(const Nodes& nodes) : sets_(bloomFilters(nodes)) {}

}  // namespace Argand::detail
