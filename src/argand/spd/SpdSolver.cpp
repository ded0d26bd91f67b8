#include "argand/spd/SpdSolver.hpp"

#include "argand/spd/detail/Innermost.hpp"
#include "argand/system/detail/Checks.hpp"

namespace Argand {

SpdSolver::SpdSolver(const RCP<const CrsMatrix>& matrix)
    : Preconditioner("SpdSolver", detail::commonMap({{"the matrix", matrix}})), matrix_(matrix) {}

detail::ActionPtr SpdSolver::build(const detail::Options& options,
                                   std::shared_ptr<void>& kept) const {
  const auto family = detail::makeCheckedFamily({{"the matrix", matrix_}}, getDomainMap());
  return detail::Innermost::reusing(kept, family, options, getDomainMap())
      .inverse(detail::Weights::unit(0), "the matrix");
}

}  // namespace Argand
