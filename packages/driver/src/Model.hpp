#pragma once

#include <optional>
#include <string>
#include <vector>

#include "argand/gallery/Gallery.hpp"
#include "argand/system/System.hpp"

namespace Argand::Driver {

struct AssembledMatrix {
  RCP<const CrsMatrix> real;
  RCP<const CrsMatrix> imaginary;
};

/// The matrices and right-hand sides in memory. One of the first three members is set.
struct Model {
  std::optional<SecondOrderModel> secondOrder;
  std::optional<Gallery::Splitting> splitting;
  std::optional<AssembledMatrix> assembled;
  RCP<const MultiVector> rightHandSides;
  RCP<const MultiVector> solution;  ///< null where it is unknown
  NearNullSpace nearNullSpace;
  std::vector<std::string> notes;  ///< what reading assumed or did, in sentences for the user

  RCP<const Map> unknowns() const;

  /// Only a second-order model has a use for `omega`.
  System systemAt(double omega) const;
};

Model modelOf(const Gallery::Problem& problem);

}  // namespace Argand::Driver
