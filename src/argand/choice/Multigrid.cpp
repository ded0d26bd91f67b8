#include "argand/multigrid/Multigrid.hpp"

#include "argand/choice/detail/Strategy.hpp"
#include "argand/system/detail/InUsersTerms.hpp"

namespace Argand {
namespace {

detail::ActionPtr buildNamed(detail::Method method, const System& system, detail::Options options,
                             const CycleParts& parts, std::shared_ptr<void>& kept) {
  using detail::Strategy;
  options.method = method;
  // The host's iteration cannot ask for double precision when single proves too little.
  options.precision = detail::precisionOf(options);
  const detail::Problem problem(detail::dataOf(system), detail::unitsFor({}, parts, options));
  if (!kept) kept = std::make_shared<Strategy::Kept>();
  Strategy::Kept& setUp = *std::static_pointer_cast<Strategy::Kept>(kept);
  Strategy strategy(problem, options, {}, std::move(setUp), parts, detail::underHostsIteration);
  strategy.update();
  setUp = strategy.kept();
  return detail::inUsersTerms(problem, strategy.sharedPreconditioner());
}

}  // namespace

Multigrid::Multigrid(const System& system)
    : Preconditioner("Multigrid", system.getComplexMap()), system_(system) {}

void Multigrid::setCycleParts(CycleParts parts) {
  parts_ = detail::asHostsCallbacks(std::move(parts));
  initialize();
}

detail::ActionPtr Multigrid::build(const detail::Options& options,
                                   std::shared_ptr<void>& kept) const {
  return buildNamed(detail::Method::Multigrid, system_, options, parts_, kept);
}

DirectSolver::DirectSolver(const System& system)
    : Preconditioner("DirectSolver", system.getComplexMap()), system_(system) {}

detail::ActionPtr DirectSolver::build(const detail::Options& options,
                                      std::shared_ptr<void>& kept) const {
  return buildNamed(detail::Method::Direct, system_, options, {}, kept);
}

}  // namespace Argand
