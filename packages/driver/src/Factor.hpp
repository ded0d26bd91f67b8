#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Expression.hpp"
#include "FactorTable.hpp"

namespace Argand::Driver {

/// A function of frequency as a flag gives it: EXPRESSION or @TABLE. A fault throws InputError,
/// which begins with the name.
class Factor {
 public:
  /// Opens no file.
  Factor(std::string name, const std::string& definition);

  /// The flag with its value.
  const std::string& name() const { return name_; }
  const std::string& definition() const { return definition_; }
  std::optional<std::string> tablePath() const;
  /// Empty for an expression, and before prepare().
  const std::optional<FactorTable>& table() const { return table_; }

  /// Reads any table, and checks that there is a finite value at each of `omegas`. Collective.
  void prepare(const std::vector<double>& omegas, MPI_Comm comm,
               std::vector<std::string>& warnings);

  /// After prepare(), and between the frequencies that it checked.
  std::complex<double> operator()(double omega) const;

 private:
  void checkAt(double omega) const;

  std::string name_;
  std::string definition_;
  std::optional<Expression> expression_;
  std::optional<FactorTable> table_;
};

}  // namespace Argand::Driver
