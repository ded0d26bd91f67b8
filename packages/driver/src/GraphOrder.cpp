#include "GraphOrder.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"

namespace Argand::Driver {
namespace {

/// For each vertex that comes here: its number, its degree and its neighbours.
std::vector<int> sendToOwners(MPI_Comm comm, const Graph& graph, const std::vector<int>& owners) {
  std::vector<std::vector<int>> byOwner(detail::sizeOf(comm));
  for (std::size_t v = 0; v < owners.size(); ++v) {
    std::vector<int>& records = byOwner[owners[v]];
    records.push_back(graph.firstVertex + static_cast<int>(v));
    records.push_back(graph.starts[v + 1] - graph.starts[v]);
    records.insert(records.end(), graph.neighbours.begin() + graph.starts[v],
                   graph.neighbours.begin() + graph.starts[v + 1]);
  }
  return detail::exchange(comm, byOwner);
}

}  // namespace

std::vector<GlobalOrdinal> breadthFirst(const Graph& graph, const std::vector<int>& owners,
                                        const Map& target) {
  const std::vector<int> records = sendToOwners(detail::rawComm(*target.getComm()), graph, owners);
  std::vector<const int*> recordOf(detail::localSize(target));
  for (std::size_t at = 0; at < records.size(); at += 2 + records[at + 1]) {
    recordOf[target.getLocalElement(records[at])] = &records[at];
  }

  std::vector<const int*> queue;
  std::vector<bool> isQueued(recordOf.size());
  const auto visit = [&](LocalOrdinal v) {
    if (v == Teuchos::OrdinalTraits<LocalOrdinal>::invalid() || isQueued[v]) return;
    isQueued[v] = true;
    queue.push_back(recordOf[v]);
  };
  std::vector<GlobalOrdinal> order;
  for (LocalOrdinal root = 0; root < detail::localSize(target); ++root) {
    for (visit(root); order.size() < queue.size();) {
      const int* const record = queue[order.size()];
      order.push_back(record[0]);
      for (int k = 0; k < record[1]; ++k) visit(target.getLocalElement(record[2 + k]));
    }
  }
  return order;
}

}  // namespace Argand::Driver
