#include "argand/multigrid/detail/coarsening/TpetraProlongator.hpp"

#include <map>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Compatibility.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"

namespace Argand::detail {

// On the host, where such a matrix has just been made.
BlockRows asBlocks(const CrsMatrix& p, int height, int width, const std::vector<Offset>& firsts,
                   NodeNumbering& nodes, const std::string& name) {
  const auto local = p.getLocalMatrixHost();
  const Map& domain = *p.getDomainMap();
  const Partition made = nodes.partition().withOwnedCount(localSize(domain));
  std::vector<Offset> numbers = rowsOfColumns(*p.getColMap(), domain, made, name);
  for (Offset& number : numbers) {
    const int maker = made.owner(number);
    if (!firsts.empty()) number += firsts[maker] * width - made.start(maker);
  }
  const Index rows = localSize(*p.getRowMap());
  std::vector<Offset> starts = {0};
  std::vector<Index> columns;
  std::vector<double> values;
  for (Index first = 0; first < rows; first += height) {
    std::map<Index, std::size_t> places;
    for (int r = 0; r < height; ++r) {
      for (auto at = local.graph.row_map(first + r); at < local.graph.row_map(first + r + 1);
           ++at) {
        const Offset column = numbers[local.graph.entries(at)];
        const auto [place, isNew] =
            places.try_emplace(nodes.localOf(column / width), values.size());
        if (isNew) {
          columns.push_back(place->first);
          values.resize(values.size() + height * width);
        }
        values[place->second + r * width + column % width] += local.values(at);
      }
    }
    starts.push_back(static_cast<Offset>(columns.size()));
  }
  const auto bounds = toDevice("Argand::block starts", starts);
  return {height,
          width,
          slice(bounds, 0, starts.size() - 1),
          slice(bounds, 1, starts.size()),
          toDevice("Argand::block columns", columns),
          toDevice("Argand::blocks", values)};
}

}  // namespace Argand::detail
