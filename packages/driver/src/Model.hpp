#pragma once

#include <optional>

#include "argand/gallery/Gallery.hpp"
#include "argand/system/System.hpp"

namespace Argand::Driver {

/// The matrices and right-hand sides in memory. One of `secondOrder` and `splitting` is set.
struct Model {
  std::optional<SecondOrderModel> secondOrder;
  std::optional<Gallery::Splitting> splitting;
  RCP<const MultiVector> rightHandSides;
  RCP<const MultiVector> solution;  ///< null where it is unknown
  NearNullSpace nearNullSpace;

  RCP<const Map> unknowns() const;

  /// A splitting has no use for `omega`.
  System systemAt(double omega) const;
};

Model modelOf(const Gallery::Problem& problem);

}  // namespace Argand::Driver
