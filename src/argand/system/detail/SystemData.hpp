#pragma once

#include <optional>
#include <vector>

#include "argand/core/Types.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/system/System.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

/// A system as the user stated it.
struct SystemData {
  std::vector<NamedMatrix> matrices;
  Splitting splitting;
  bool isAssembled;  ///< W1 then stands for the whole real part
  RCP<const Map> map;
  RCP<const Map> complexMap;
  NearNullSpace nearNullSpace;
  std::optional<SecondOrderModel> model = {};  ///< if it was stated as one, at any frequency
};

/// In terms of the real parts of the stiffness, the mass and the damping, and then their imaginary
/// parts, without those that are null. Throws InputError if a coefficient is not finite.
Splitting splittingAt(const SecondOrderModel& model, double omega);

}  // namespace Argand::detail
