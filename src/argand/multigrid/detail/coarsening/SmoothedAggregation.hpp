#pragma once

#include "argand/multigrid/detail/Prolongator.hpp"
#include "argand/multigrid/detail/coarsening/Strength.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::detail {

/// The tentative prolongator: on each aggregate, an orthonormal basis of the modes.
struct Tentative {
  /// Aggregate k becomes the coarse node `firstCoarse` + k.
  Tentative(const Aggregates& aggregates, const Modes& modes, const RowSums& sums, int blockSize,
            Offset firstCoarse, NodeNumbering& coarse);

  BlockRows matrix;
  /// The modes in that basis, aggregate by aggregate.
  Modes coarseModes;
};

/// (I - damping D^-1 A) P, for the sum of terms A with the diagonal D, or with the
/// diagonal `blocks` if there are any.
BlockRows smoothProlongator(const BlockRows& p, const MatrixFamily& family, const Weights& weights,
                            const RowSums& sums, const Nodes& nodes, double damping,
                            NodeNumbering& coarse, const Array<const double>& blocks = {});

}  // namespace Argand::detail
