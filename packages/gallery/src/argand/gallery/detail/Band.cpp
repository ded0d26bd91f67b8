#include "argand/gallery/detail/Band.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

RCP<const Map> columnMap(const RCP<const Map>& map, const Band& band) {
  if (map->getComm()->getSize() == 1) return map;
  std::vector<GlobalOrdinal> indices(band.owned + band.before + band.after);
  const auto ghosts = indices.begin() + band.owned;
  std::iota(indices.begin(), ghosts, band.first);
  std::iota(ghosts, ghosts + band.before, band.first - band.before);
  std::iota(ghosts + band.before, indices.end(), band.first + band.owned);
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              Teuchos::arrayViewFromVector(indices), 0, map->getComm()));
}

}  // namespace

Band bandOf(const Map& map, Offset reach) {
  const Offset owned = localSize(map);
  if (owned == 0) return {0, 0, 0, 0};
  const Offset first = map.getMinGlobalIndex();
  const auto size = static_cast<Offset>(map.getGlobalNumElements());
  return {first, owned, std::min(reach, first), std::min(reach, size - first - owned)};
}

RCP<const Graph> graphOn(const RCP<const Map>& map, const Band& band, const LocalGraph& local) {
  return Teuchos::rcp(new Graph(local, map, columnMap(map, band), map, map));
}

RCP<const CrsMatrix> matrixOn(const RCP<const Graph>& graph, const Array<double>& values) {
  const auto matrix = Teuchos::rcp(new CrsMatrix(graph, values));
  matrix->fillComplete(graph->getDomainMap(), graph->getRangeMap());
  return matrix;
}

void checkFits(const std::string& subject, double rows, double bytesPerRow, const Comm& comm) {
  const double share = std::ceil(rows / comm.getSize());
  if (2 * share > std::numeric_limits<LocalOrdinal>::max() ||
      2 * rows > static_cast<double>(std::numeric_limits<GlobalOrdinal>::max())) {
    throw InputError(subject + " overflows Tpetra's indices; use more ranks or a smaller grid");
  }
  const double bytes = share * bytesPerRow;
  if (onHost && anyRank(rawComm(comm), bytes > availableMemoryBytes())) {
    throw InputError(text(subject, " needs ", std::ceil(bytes / 1e9),
                          " GB a rank, more than is free; use more nodes or a smaller grid"));
  }
}

}  // namespace Argand::detail
