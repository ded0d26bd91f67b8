#include "argand/direct/detail/ordering/Metis.hpp"

#include <array>
#include <limits>
#include <numeric>

#ifdef ARGAND_HAVE_METIS
#include <metis.h>
#endif

#include "argand/core/detail/OwnRandomNumbers.hpp"

namespace Argand::detail {

std::optional<std::vector<int>> orderWithMetis([[maybe_unused]] const WeightedGraph& graph) {
#ifdef ARGAND_HAVE_METIS
  const IndexLists& lists = graph.neighbours;
  if (lists.starts.back() > std::numeric_limits<idx_t>::max()) return std::nullopt;
  std::vector<idx_t> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  if (!lists.items.empty()) {
    // METIS's integers may have either width.
    std::vector<idx_t> starts(lists.starts.begin(), lists.starts.end());
    std::vector<idx_t> neighbours(lists.items.begin(), lists.items.end());
    std::vector<idx_t> weights(graph.weights.begin(), graph.weights.end());
    std::vector<idx_t> places(graph.size());
    // Three separators to choose from gained nothing on finite element meshes, and fewer passes of
    // refinement cost more in the factorization than they saved here.
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_COMPRESS] = 0;   // equal rows are merged already
    options[METIS_OPTION_PFACTOR] = 400;  // rows of 40 times the mean length go last
    idx_t size = graph.size();
    const OwnRandomNumbers numbers;
    if (METIS_NodeND(&size, starts.data(), neighbours.data(), weights.data(), options.data(),
                     order.data(), places.data()) != METIS_OK)
      return std::nullopt;
  }
  return std::vector<int>(order.begin(), order.end());
#else
  return std::nullopt;
#endif
}

}  // namespace Argand::detail
