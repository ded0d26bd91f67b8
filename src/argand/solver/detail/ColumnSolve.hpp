#pragma once

#include "argand/krylov/detail/Basis.hpp"
#include "argand/solver/Report.hpp"
#include "argand/solver/detail/Strategy.hpp"

namespace Argand::detail {

/// What the solves of all columns share.
struct SolveContext {
  const SystemData& system;
  const Problem& problem;
  const Options& options;
  const Action& matrix;
  Strategy& strategy;
  ColumnPool& pool;
  Notes& advice;
  std::function<void(int iteration, double residual)> progress;
};

/// Runs cycles of the outer iteration on the true residual until that meets the tolerance, the
/// iterations run out or nothing more is gained, even by a stronger preconditioner. A cycle that
/// makes `x` worse is discarded.
ColumnReport solveColumn(const SolveContext& context, const ConstVector& b, const Vector& x);

}  // namespace Argand::detail
