#include "argand/multigrid/Multigrid.hpp"

#include "argand/multigrid/detail/Ladder.hpp"

namespace Argand {
namespace {

using detail::Ladder;

detail::ActionPtr makeCycle(const System& system, const detail::Options& options,
                            Ladder::Range range) {
  const detail::Problem problem(system.data());
  const auto ladder =
      std::make_shared<Ladder>(problem, options, range, detail::precisionOf(options));
  ladder->setMatrix(problem.splitting);
  return {ladder, &ladder->cycle()};
}

}  // namespace

Multigrid::Multigrid(const System& system)
    : Preconditioner("Multigrid", system.getComplexMap()), system_(system) {}

detail::ActionPtr Multigrid::build(const detail::Options& options) const {
  return makeCycle(system_, options, Ladder::Range::Multigrid);
}

DirectSolver::DirectSolver(const System& system)
    : Preconditioner("DirectSolver", system.getComplexMap()), system_(system) {}

detail::ActionPtr DirectSolver::build(const detail::Options& options) const {
  return makeCycle(system_, options, Ladder::Range::Direct);
}

}  // namespace Argand
