#include "argand/core/detail/Options.hpp"

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Validation.hpp"

namespace Argand::detail {

Options::Options(const Teuchos::ParameterList& given)
    : resolved(resolveParameters(given)),
      method(resolved.get<std::string>("Method")),
      tolerance(resolved.get<double>("Tolerance")),
      maxIterations(resolved.get<int>("Maximum Iterations")),
      restart(resolved.get<int>("Restart")),
      outerIteration(resolved.get<std::string>("Outer Iteration")),
      alpha(resolved.get<double>("Alpha")),
      beta(resolved.get<double>("Beta")),
      preconditionerDamping(resolved.get<std::string>("Preconditioner Damping")),
      innerIteration(resolved.get<std::string>("Inner Iteration")),
      innerTolerance(resolved.get<double>("Inner Tolerance")),
      innerMaxIterations(resolved.get<int>("Inner Maximum Iterations")),
      innermost(resolved.get<std::string>("Innermost")),
      ifpack2Type(resolved.get<std::string>("Ifpack2 Type")),
      directSolver(resolved.get<std::string>("Direct Solver")),
      precision(resolved.get<std::string>("Precision")),
      coarseSize(resolved.get<int>("Coarse Size")),
      rowsPerRank(resolved.get<int>("Coarse Rows Per Rank")),
      memoryLimit(resolved.get<double>("Memory Limit")),
      sweepMethod(resolved.get<std::string>("Sweep Method")),
      sweepBasisSize(resolved.get<int>("Sweep Basis Size")),
      mueLu(resolved.sublist("MueLu")),
      refMaxwell(resolved.sublist("RefMaxwell")),
      ifpack2(resolved.sublist("Ifpack2")),
      belos(resolved.sublist("Belos")) {
  checkAlpha(method, alpha);
}

void checkAlpha(const std::string& method, double alpha) {
  if (method == "III" && alpha != 0 && alpha < 1) {
    throw ParameterError(
        text("\"Alpha\" is ", alpha, ", but Method III needs at least 1, or 0 to estimate it"));
  }
}

}  // namespace Argand::detail
