#pragma once

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>

#include "argand/system/System.hpp"

namespace Argand {

/// Offers "Argand" as a "Linear Solver Type" and as a "Preconditioner Type", each with Argand's
/// parameters as its sublist. Call it before the builder is given its parameters.
///
/// The host's operator is the real block form [W -T; T W] of Tpetra matrices, in one of these
/// forms:
/// - one matrix, whose global indices 2k and 2k + 1 from the index base are the parts of unknown k;
/// - a 2 x 2 blocked operator, each block a matrix, zero, or a sum of multiples of matrices;
/// - a BlockOperator, which brings its System and so gives the best preconditioners.
///
/// `space` is for the first two. It is read at each set-up, so the host may fill it in later.
void registerWithStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder,
                             const RCP<const NearNullSpace>& space = Teuchos::null);

}  // namespace Argand
