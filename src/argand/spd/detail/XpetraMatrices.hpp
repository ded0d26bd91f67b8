#pragma once
// MueLu's matrices as views of Tpetra's and the reverse. Its own helpers for this changed their
// names in Trilinos 16.1 and 17.

#include <Xpetra_CrsMatrixWrap.hpp>
#include <Xpetra_TpetraCrsMatrix.hpp>

#include "argand/core/Types.hpp"

namespace Argand::detail {

template <template <class, class, class, class> class Kind>
using WithOurTypes = Kind<double, LocalOrdinal, GlobalOrdinal, Node>;
using XpetraMatrix = WithOurTypes<Xpetra::Matrix>;

inline RCP<XpetraMatrix> asXpetra(const RCP<CrsMatrix>& matrix) {
  const RCP<WithOurTypes<Xpetra::CrsMatrix>> view =
      Teuchos::rcp(new WithOurTypes<Xpetra::TpetraCrsMatrix>(matrix));
  return Teuchos::rcp(new WithOurTypes<Xpetra::CrsMatrixWrap>(view));
}

inline RCP<const CrsMatrix> asTpetra(const XpetraMatrix& matrix) {
  const auto view = dynamic_cast<const WithOurTypes<Xpetra::CrsMatrixWrap>&>(matrix).getCrsMatrix();
  return dynamic_cast<const WithOurTypes<Xpetra::TpetraCrsMatrix>&>(*view).getTpetra_CrsMatrix();
}

}  // namespace Argand::detail
