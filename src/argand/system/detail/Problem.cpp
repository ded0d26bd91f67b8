#include "argand/system/detail/Problem.hpp"

#include "argand/system/detail/Checks.hpp"

namespace Argand::detail {

Problem::Problem(const SystemData& system)
    : map(system.map),
      family(makeCheckedFamily(system.matrices, system.map)),
      splitting(system.splitting),
      nearNullSpace(system.nearNullSpace) {}

}  // namespace Argand::detail
