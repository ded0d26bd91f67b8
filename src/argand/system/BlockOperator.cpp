#include "argand/system/BlockOperator.hpp"

#include "argand/linalg/detail/MatrixAction.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace Argand {

BlockOperator::BlockOperator(const System& system)
    : Preconditioner("BlockOperator", system.getComplexMap()), system_(system) {
  compute();
}

detail::ActionPtr BlockOperator::build(const detail::Options& /*options*/,
                                       std::shared_ptr<void>& /*kept*/) const {
  const detail::SystemData& data = detail::dataOf(system_);
  return std::make_shared<detail::MatrixAction>(detail::makeFamily(data.matrices, data.map),
                                                data.splitting.matrix());
}

}  // namespace Argand
