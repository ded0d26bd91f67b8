#pragma once
// Which rank holds which unknowns of a model in files. Only the owners change, never the global
// indices, so results keep the user's numbering. These calls are collective.

#include <optional>
#include <string>
#include <vector>

#include "argand/core/Types.hpp"

namespace Argand::Driver {

/// The shares of the couplings between nodes that cross ranks.
struct Repartitioning {
  double before;
  double after;

  std::string describe() const;
};

struct Distribution {
  RCP<const Map> nodes;
  RCP<const Map> unknowns;  ///< those of each node together, in the order of `nodes`
  std::optional<Repartitioning> repartitioning;
};

/// Deals out nodes of `blockSize` unknowns in the order of the files or, if too many couplings
/// would then cross ranks, as Zoltan2 advises. The matrices are square and of one size.
Distribution distributeNodes(const std::vector<RCP<const CrsMatrix>>& matrices, int blockSize);

/// The same matrix or columns on another distribution of the same indices.
RCP<const CrsMatrix> movedTo(const RCP<const Map>& map, const RCP<const CrsMatrix>& matrix);
RCP<MultiVector> movedTo(const RCP<const Map>& map, const RCP<MultiVector>& columns);

}  // namespace Argand::Driver
