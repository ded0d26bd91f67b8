#pragma once
// Seeded random problems that are small enough to solve densely. Every rank makes the same one.

#include <string>

#include "argand/splitting/Methods.hpp"
#include "argand/system/System.hpp"
#include "support/Distributed.hpp"

namespace Argand::test {

Dense randomReal(int rows, int columns, unsigned seed);
Dense randomComplex(int rows, int columns, unsigned seed);

/// Sparse, symmetric and positive definite. Two seeds give two graphs, and matrices that do not
/// commute.
Dense randomSpd(int size, unsigned seed);

/// W1 - W2 + iT.
struct Splitting {
  Dense w1;
  Dense w2;
  Dense t;

  int size() const { return t.rows(); }
  Dense matrix() const { return w1 - w2 + i * t; }
  System system(Layout layout = Layout::Uniform, const RCP<const Comm>& comm = world()) const;

  /// The paper's M^-1 for "I", "II", "III" or "snss".
  Dense preconditioner(const std::string& method, double alpha, double beta) const;

  /// The largest ||b - Ax|| / ||b|| of any column.
  double residual(const Dense& b, const MultiVector& x) const;
};

/// W1 - W2 is indefinite.
Splitting randomSplitting(int size, unsigned seed = 1);

/// The class for "I", "II", "III" or "snss", not yet computed.
RCP<SplittingMethod> makeMethod(const std::string& method, const System& system);

/// Parameters under which the half steps are solved to rounding.
ParameterList exactInnerSolves();

inline void setUp(Preconditioner& op, const ParameterList& parameters) {
  op.setParameters(parameters);
  op.compute();
}

}  // namespace Argand::test
