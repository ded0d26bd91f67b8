#pragma once
// The flags that make matrices and loads depend on the frequency: --term and --rhs-factor.

#include <optional>
#include <string>
#include <vector>

#include "Arguments.hpp"
#include "Factor.hpp"

namespace Argand::Driver {

struct Factors {
  struct Term {
    std::string matrixPath;
    Factor factor;
  };

  /// Opens no file.
  static Factors parse(Arguments& arguments);

  std::vector<std::string> tablePaths() const;

  /// As Factor::prepare, for each.
  void prepare(const std::vector<double>& omegas, MPI_Comm comm,
               std::vector<std::string>& warnings);

  std::vector<Term> terms;
  std::optional<Factor> ofLoads;
};

}  // namespace Argand::Driver
