#pragma once

#include "argand/linalg/detail/Vectors.hpp"
#include "argand/solver/Sweep.hpp"

namespace Argand::detail {

/// The outputs that a sweep reads from its solutions. Every call is collective.
class Probes {
 public:
  /// Throws InputError unless the request's probes fit `unknowns`.
  Probes(const SweepRequest& request, const Map& unknowns);

  int count() const { return static_cast<int>(rows_.size() + vectors_.size()); }

  std::vector<double> ofReal(const ConstVector& x) const;
  std::vector<Complex> ofComplex(const ConstVector& z) const;

 private:
  MPI_Comm comm_;
  Array<const Index> rows_;  ///< negative for those of other ranks
  std::vector<ConstVector> vectors_;
};

}  // namespace Argand::detail
