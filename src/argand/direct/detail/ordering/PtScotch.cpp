#include "argand/direct/detail/ordering/PtScotch.hpp"

#include <algorithm>
#include <cstdio>
#include <limits>

#ifdef ARGAND_HAVE_PTSCOTCH
#include <ptscotch.h>
#endif

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {

#ifdef ARGAND_HAVE_PTSCOTCH

namespace {

/// One of Scotch's objects, from its `init` to the end of the scope.
template <class Data, void (*Exit)(Data*)>
class Scotch {
 public:
  template <class... Arguments>
  explicit Scotch(int (*init)(Data*, Arguments...), Arguments... arguments)
      : isSound_(init(&data_, arguments...) == 0) {}
  Scotch(const Scotch&) = delete;
  Scotch& operator=(const Scotch&) = delete;
  ~Scotch() {
    if (isSound_) Exit(&data_);
  }

  Data* get() { return &data_; }
  bool isSound() const { return isSound_; }

 private:
  Data data_{};
  bool isSound_;
};

using ScotchGraph = Scotch<SCOTCH_Dgraph, SCOTCH_dgraphExit>;

bool scatter(MPI_Comm comm, const WeightedGraph& graph, SCOTCH_Dgraph* spread) {
  Scotch<SCOTCH_Graph, SCOTCH_graphExit> whole(SCOTCH_graphInit);
  const IndexLists& lists = graph.neighbours;
  std::vector<SCOTCH_Num> starts(lists.starts.begin(), lists.starts.end());
  std::vector<SCOTCH_Num> neighbours(lists.items.begin(), lists.items.end());
  std::vector<SCOTCH_Num> weights(graph.weights.begin(), graph.weights.end());
  const bool isFirst = rankOf(comm) == 0;
  // Trilinos may have loaded a Scotch with other integers than this header's.
  const bool fails = SCOTCH_numSizeof() != sizeof(SCOTCH_Num) ||
                     lists.starts.back() > std::numeric_limits<SCOTCH_Num>::max() ||
                     (isFirst && SCOTCH_graphBuild(whole.get(), 0, graph.size(), starts.data(),
                                                   nullptr, weights.data(), nullptr, starts.back(),
                                                   neighbours.data(), nullptr) != 0);
  // A rank without the graph names its part in that place; Scotch 7.0.3 follows a null pointer.
  const SCOTCH_Graph* source = isFirst ? whole.get() : reinterpret_cast<SCOTCH_Graph*>(spread);
  return !anyRank(comm, fails) && !anyRank(comm, SCOTCH_dgraphScatter(spread, source) != 0);
}

}  // namespace

int ranksForOrdering(double nodes, int available) {
  // Origin: on two cores, PT-Scotch took about as long as METIS on one for a mesh of hexahedra. A
  // rank's least share is an estimate.
  constexpr int fewestRanks = 4;
  constexpr double nodesPerRank = 5000;
  const auto ranks = static_cast<int>(std::min<double>(available, nodes / nodesPerRank));
  return ranks < fewestRanks ? 1 : ranks;
}

std::optional<std::vector<int>> orderWithPtScotch(MPI_Comm comm, const WeightedGraph& graph) {
  ScotchGraph spread(SCOTCH_dgraphInit, comm);
  if (anyRank(comm, !spread.isSound()) || !scatter(comm, graph, spread.get())) return std::nullopt;
  // By default Scotch starts a thread for each core, and draws from a stream that the host shares.
  Scotch<SCOTCH_Context, SCOTCH_contextExit> context(SCOTCH_contextInit);
  ScotchGraph bound(SCOTCH_dgraphInit, comm);
  const bool lacksContext = !context.isSound() || !bound.isSound() ||
                            SCOTCH_contextRandomClone(context.get()) != 0 ||
                            SCOTCH_contextThreadSpawn(context.get(), 1, nullptr) != 0 ||
                            SCOTCH_contextBindDgraph(context.get(), spread.get(), bound.get()) != 0;
  if (anyRank(comm, lacksContext)) return std::nullopt;
  SCOTCH_contextRandomReset(context.get());

  const bool isFirst = rankOf(comm) == 0;
  std::vector<SCOTCH_Num> order(graph.size());
  Scotch<SCOTCH_Strat, SCOTCH_stratExit> strategy(SCOTCH_stratInit);
  SCOTCH_Dordering parts;
  SCOTCH_Ordering whole;
  SCOTCH_dgraphOrderInit(spread.get(), &parts);
  if (isFirst)
    SCOTCH_dgraphCorderInit(spread.get(), &whole, nullptr, order.data(), nullptr, nullptr, nullptr);
  const bool fails =
      anyRank(comm, SCOTCH_dgraphOrderCompute(bound.get(), &parts, strategy.get()) != 0) ||
      anyRank(comm,
              SCOTCH_dgraphOrderGather(spread.get(), &parts, isFirst ? &whole : nullptr) != 0);
  if (isFirst) SCOTCH_dgraphCorderExit(spread.get(), &whole);
  SCOTCH_dgraphOrderExit(spread.get(), &parts);
  if (fails) return std::nullopt;
  return std::vector<int>(order.begin(), order.end());
}

#else

int ranksForOrdering(double /*nodes*/, int /*available*/) { return 1; }

std::optional<std::vector<int>> orderWithPtScotch(MPI_Comm /*comm*/,
                                                  const WeightedGraph& /*graph*/) {
  return std::nullopt;
}

#endif

}  // namespace Argand::detail
