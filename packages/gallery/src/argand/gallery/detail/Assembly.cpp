#include "argand/gallery/detail/Assembly.hpp"

#include <cmath>
#include <limits>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {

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
