#pragma once

#include "argand/solver/Solver.hpp"

namespace Argand::test {

/// The paper's Example 2 on a square grid, for tests that need a problem with a multigrid
/// hierarchy. It is assembled here so that the core is tested without the gallery.
class Helmholtz {
 public:
  Helmholtz(int grid, double sigma1, double sigma2);

  const RCP<const CrsMatrix>& laplacian() const { return w1_; }
  /// The identity times sigma2 h^2.
  const RCP<const CrsMatrix>& damping() const { return t_; }
  System system() const { return System::fromSplitting(w1_, w2_, t_); }

  /// ||b - Ax|| / ||b|| for one column, from the stencil and not from the matrices.
  double residual(const MultiVector& b, const MultiVector& x) const;

  /// Solves for a random right-hand side, and expects the report to state the true residual.
  Report solve(const ParameterList& parameters) const;

 private:
  int grid_;
  Complex shift_;
  RCP<const CrsMatrix> w1_;
  RCP<const CrsMatrix> w2_;
  RCP<const CrsMatrix> t_;
};

}  // namespace Argand::test
