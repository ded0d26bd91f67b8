#pragma once

#include <complex>
#include <memory>
#include <string>

namespace Argand::Driver {

/// A complex formula in w and f; docs/command.md has the syntax. Copies share one parser.
class Expression {
 public:
  /// Throws InputError, which says what is wrong but not whose expression this is.
  explicit Expression(const std::string& formula);

  /// The value need not be finite.
  std::complex<double> at(double omega, double hertz) const;

 private:
  struct Parser;
  std::shared_ptr<Parser> parser_;
};

}  // namespace Argand::Driver
