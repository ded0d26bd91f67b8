#include "argand/linalg/detail/Redistribute.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {

RCP<const CrsMatrix> movedTo(const RCP<const Map>& rows, const RCP<const Map>& domain,
                             const RCP<const CrsMatrix>& matrix, const std::string& name) {
  if (matrix->getRowMap()->isSameAs(*rows) && matrix->getRangeMap()->isSameAs(*rows) &&
      matrix->getDomainMap()->isSameAs(*domain)) {
    return matrix;
  }
  const Tpetra::Export<LocalOrdinal, GlobalOrdinal, Node> plan(matrix->getRowMap(), rows);
  if (anyRank(rawComm(*rows->getComm()), !plan.isLocallyComplete())) {
    throw InputError(name + " has rows that are not among the unknowns");
  }
  const auto moved = Teuchos::rcp(new CrsMatrix(rows, 0));
  moved->doExport(*matrix, plan, Tpetra::ADD);
  moved->fillComplete(domain, rows);
  return moved;
}

MultiVector movedTo(const RCP<const Map>& map, const MultiVector& x) {
  if (x.getMap()->isSameAs(*map)) return x;
  MultiVector result(map, x.getNumVectors());
  result.doImport(x, Tpetra::Import<LocalOrdinal, GlobalOrdinal, Node>(x.getMap(), map),
                  Tpetra::INSERT);
  return result;
}

RCP<const CrsMatrix> zeroMatrixOn(const RCP<const Map>& map) {
  const auto zero = Teuchos::rcp(new CrsMatrix(map, 0));
  zero->fillComplete();
  return zero;
}

}  // namespace Argand::detail
