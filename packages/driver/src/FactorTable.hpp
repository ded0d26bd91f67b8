#pragma once

#include <complex>
#include <string>
#include <vector>

#include <mpi.h>

namespace Argand::Driver {

/// Complex values at some frequencies, with straight lines between them.
class FactorTable {
 public:
  struct Row {
    double hertz;
    std::complex<double> value;
  };

  /// Only the first rank opens the file. Appends to `warnings` what may be wrong with it.
  /// Collective, and a fault throws InputError on all ranks.
  FactorTable(const std::string& path, MPI_Comm comm, std::vector<std::string>& warnings);

  /// At least one, in ascending order.
  const std::vector<Row>& rows() const { return rows_; }

  /// Whether `hertz` lies between the ends, or misses them only by rounding.
  bool covers(double hertz) const;

  /// Beyond an end, the value at that end.
  std::complex<double> at(double hertz) const;

 private:
  std::vector<Row> rows_;
};

}  // namespace Argand::Driver
