#pragma once
// Trilinos's own preconditioners, behind declarations that need none of their headers.

#include <string>

#include "argand/core/Types.hpp"
#include "argand/system/detail/Modes.hpp"

namespace Argand::detail {

/// One V-cycle of smoothed aggregation. Throws ParameterError if MueLu refuses `overrides`.
RCP<const Operator> makeMueLuCycle(const RCP<CrsMatrix>& matrix, const NodeLayout& layout,
                                   const ParameterList& overrides, const std::string& directSolver);

struct MueLuCoarsening {
  RCP<const CrsMatrix> prolongator;  ///< null if MueLu made no coarse level
  RCP<const MultiVector> modes;
};

/// The first step of that cycle's set-up.
MueLuCoarsening coarsenOnce(const RCP<CrsMatrix>& matrix, const NodeLayout& layout,
                            const ParameterList& overrides);

/// One cycle of RefMaxwell for `matrix`, a curl-curl matrix plus `mass`, on the gradient and the
/// coordinates of `space`. It may change both matrices.
RCP<const Operator> makeRefMaxwell(const RCP<CrsMatrix>& matrix, const RCP<CrsMatrix>& mass,
                                   const NearNullSpace& space, const ParameterList& overrides);

/// Throws ParameterError if Ifpack2 refuses `type` or `parameters`.
RCP<const Operator> makeIfpack2(const RCP<const CrsMatrix>& matrix, const std::string& type,
                                const ParameterList& parameters);

}  // namespace Argand::detail
