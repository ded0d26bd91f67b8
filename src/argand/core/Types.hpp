#pragma once

#include <complex>

#include <Teuchos_Comm.hpp>
#include <Teuchos_ParameterList.hpp>
#include <Teuchos_RCP.hpp>
#include <Tpetra_CrsMatrix_fwd.hpp>
#include <Tpetra_Map.hpp>
#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator.hpp>

#include "argand/core/Error.hpp"

namespace Argand {

using LocalOrdinal = Tpetra::Map<>::local_ordinal_type;
using GlobalOrdinal = Tpetra::Map<>::global_ordinal_type;
#ifdef ARGAND_NODE
using Node = ARGAND_NODE;
#else
using Node = Tpetra::Map<>::node_type;
#endif

using Complex = std::complex<double>;
using Comm = Teuchos::Comm<int>;
using Map = Tpetra::Map<LocalOrdinal, GlobalOrdinal, Node>;
using MultiVector = Tpetra::MultiVector<double, LocalOrdinal, GlobalOrdinal, Node>;
using CrsMatrix = Tpetra::CrsMatrix<double, LocalOrdinal, GlobalOrdinal, Node>;
using Operator = Tpetra::Operator<double, LocalOrdinal, GlobalOrdinal, Node>;

using Teuchos::ParameterList;
using Teuchos::RCP;

}  // namespace Argand
