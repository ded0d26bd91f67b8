#include "argand/splitting/Presb.hpp"

#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/OperatorAction.hpp"
#include "argand/spd/detail/Innermost.hpp"
#include "argand/splitting/detail/HalfStep.hpp"
#include "argand/splitting/detail/PresbAction.hpp"
#include "argand/system/detail/Checks.hpp"

namespace Argand {

using detail::Weights;

Presb::Presb(const RCP<const CrsMatrix>& q, const RCP<const Operator>& sumInverse)
    : Preconditioner("Presb", makeComplexMap(*detail::commonMap({{"Q", q}}))),
      q_(q),
      sumInverse_(sumInverse) {}

detail::ActionPtr Presb::build(const detail::Options& /*options*/,
                               std::shared_ptr<void>& /*kept*/) const {
  const auto map = detail::commonMap({{"Q", q_}});
  return std::make_shared<detail::PresbAction>(
      detail::makeCheckedFamily({{"Q", q_}}, map), Weights::unit(0),
      detail::asAction(sumInverse_, *map, "the inverse of P + Q"));
}

PresbIteration::PresbIteration(const RCP<const CrsMatrix>& p, const RCP<const CrsMatrix>& q,
                               const RCP<const Operator>& sumInverse)
    : Preconditioner("PresbIteration", makeComplexMap(*detail::commonMap({{"P", p}, {"Q", q}}))),
      p_(p),
      q_(q),
      sumInverse_(sumInverse) {}

detail::ActionPtr PresbIteration::build(const detail::Options& options,
                                        std::shared_ptr<void>& kept) const {
  const auto map = detail::commonMap({{"P", p_}});
  const auto family = detail::makeCheckedFamily({{"P", p_}, {"Q", q_}}, map);
  const detail::DefinitePair pair{Weights::unit(0), 1, Weights::unit(1)};
  const auto inverse =
      sumInverse_.is_null()
          ? detail::Innermost::reusing(kept, family, options, map).inverse(pair.p + pair.q, "P + Q")
          : detail::asAction(sumInverse_, *map, "the inverse of P + Q");
  return std::make_shared<detail::HalfStep>(family, pair, inverse, options);
}

}  // namespace Argand
