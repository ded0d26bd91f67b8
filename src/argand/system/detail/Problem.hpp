#pragma once

#include <optional>
#include <string>
#include <vector>

#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace Argand::detail {

/// Sentences for the report.
using Notes = std::vector<std::string>;

/// Appends those of `sentences` that `notes` lacks.
void addNew(const Notes& sentences, Notes& notes);

/// A system's present values, checked, and split so that W1, W2 and T are semidefinite if they can
/// be.
struct Problem {
  /// Throws InputError if an entry is not finite or a matrix is not symmetric.
  explicit Problem(const SystemData& system);

  /// Takes other weights of the same matrices. Not for an assembled system.
  void setSplitting(const Splitting& given);

  /// The same matrix with more of it in W1 and W2, for when W1 proves not to be semidefinite;
  /// nothing once that is no longer a plausible remedy.
  std::optional<Problem> lifted() const;

  RCP<const Map> map;
  MatrixFamily family;
  Splitting splitting;
  NearNullSpace nearNullSpace;
  /// How the splitting differs from the one that the user gave.
  Notes notes;

 private:
  void orient();
  void addToBoth(const Array<const double>& diagonal);

  bool isAssembled_;
  int lifts_ = 0;
};

}  // namespace Argand::detail
