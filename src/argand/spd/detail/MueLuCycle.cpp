#include <MueLu_CreateTpetraPreconditioner.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/core/detail/TrilinosMessage.hpp"
#include "argand/spd/detail/TrilinosInverses.hpp"

namespace Argand::detail {

RCP<const Operator> makeMueLuCycle(const RCP<CrsMatrix>& matrix, const ParameterList& overrides) {
  const Timer timer("MueLu set-up");
  ParameterList list;
  list.set("verbosity", "none");
  list.set("coarse: max size", 500);
  if (!overrides.isParameter("smoother: type")) {
    // Unlike Gauss-Seidel, Chebyshev smoothing does not weaken with more ranks.
    list.set("smoother: type", "CHEBYSHEV");
    list.sublist("smoother: params")
        .set("chebyshev: degree", 2)
        .set("chebyshev: ratio eigenvalue", 7.0);
  }
  list.setParameters(overrides);
  try {
    return MueLu::CreateTpetraPreconditioner(RCP<Operator>(matrix), list);
  } catch (const Teuchos::Exceptions::InvalidParameter& error) {
    throw ParameterError("MueLu refused its sublist: " + trilinosMessage(error));
  } catch (const std::exception& error) {
    throw NumericalError("MueLu's set-up failed: " + trilinosMessage(error));
  }
}

}  // namespace Argand::detail
