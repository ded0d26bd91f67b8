#include "argand/multigrid/detail/edges/EdgeCoarsener.hpp"

namespace Argand::detail {

std::unique_ptr<Coarsener> makeEdgeCoarsener(const Problem& /*problem*/, const Options& options) {
  return makeAggregation({options.aggregationThreshold});
}

}  // namespace Argand::detail
