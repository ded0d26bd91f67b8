#include "argand/core/detail/Options.hpp"

#include <algorithm>

#include "argand/core/Error.hpp"
#include "argand/core/detail/ParameterTable.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Validation.hpp"

namespace Argand::detail {
namespace {

const std::vector<std::string>& choicesOf(const std::string& parameter) {
  const auto& table = parameterTable();
  const auto isNamed = [&](const ParameterDeclaration& row) { return row.name == parameter; };
  return std::find_if(table.begin(), table.end(), isNamed)->choices;
}

template <class Choice>
Choice choiceNamed(const std::string& parameter, const std::string& value) {
  const auto& choices = choicesOf(parameter);
  return static_cast<Choice>(std::find(choices.begin(), choices.end(), value) - choices.begin());
}

template <class Choice>
Choice chosen(const Teuchos::ParameterList& resolved, const std::string& parameter) {
  return choiceNamed<Choice>(parameter, resolved.get<std::string>(parameter));
}

template <class Choice>
const std::string& spelling(const std::string& parameter, Choice value) {
  return choicesOf(parameter)[static_cast<std::size_t>(value)];
}

}  // namespace

const std::string& nameOf(Method value) { return spelling("Method", value); }
const std::string& nameOf(OuterIteration value) { return spelling("Outer Iteration", value); }
const std::string& nameOf(InnermostKind value) { return spelling("Innermost", value); }
const std::string& nameOf(SmootherKind value) { return spelling("Smoother", value); }

Method methodNamed(const std::string& name) { return choiceNamed<Method>("Method", name); }

Options::Options(const Teuchos::ParameterList& given)
    : resolved(resolveParameters(given)),
      method(chosen<Method>(resolved, "Method")),
      tolerance(resolved.get<double>("Tolerance")),
      maxIterations(resolved.get<int>("Maximum Iterations")),
      restart(resolved.get<int>("Restart")),
      outerIteration(chosen<OuterIteration>(resolved, "Outer Iteration")),
      alpha(resolved.get<double>("Alpha")),
      beta(resolved.get<double>("Beta")),
      preconditionerDamping(chosen<PreconditionerDamping>(resolved, "Preconditioner Damping")),
      innerIteration(chosen<InnerIteration>(resolved, "Inner Iteration")),
      innerTolerance(resolved.get<double>("Inner Tolerance")),
      innerMaxIterations(resolved.get<int>("Inner Maximum Iterations")),
      innermost(chosen<InnermostKind>(resolved, "Innermost")),
      ifpack2Type(resolved.get<std::string>("Ifpack2 Type")),
      directSolver(chosen<DirectPackage>(resolved, "Direct Solver")),
      precision(chosen<Precision>(resolved, "Precision")),
      smoother(chosen<SmootherKind>(resolved, "Smoother")),
      smootherDegree(resolved.get<int>("Smoother Degree")),
      smootherRange(resolved.get<double>("Smoother Range")),
      aggregationThreshold(resolved.get<double>("Aggregation Threshold")),
      coarseSize(resolved.get<int>("Coarse Size")),
      coarseSolver(chosen<CoarsestKind>(resolved, "Coarse Solver")),
      rowsPerRank(resolved.get<int>("Coarse Rows Per Rank")),
      memoryLimit(resolved.get<double>("Memory Limit")),
      sweepMethod(chosen<SweepMethod>(resolved, "Sweep Method")),
      sweepBasisSize(resolved.get<int>("Sweep Basis Size")),
      mueLu(resolved.sublist("MueLu")),
      refMaxwell(resolved.sublist("RefMaxwell")),
      ifpack2(resolved.sublist("Ifpack2")),
      belos(resolved.sublist("Belos")) {
  checkAlpha(method, alpha);
  if (coarseSolver == CoarsestKind::Iterative && outerIteration == OuterIteration::Cocg) {
    throw ParameterError(
        "\"Outer Iteration\" cocg needs a linear preconditioner, which \"Coarse Solver\" iterative "
        "does not give; set one of them to auto");
  }
}

void checkAlpha(Method method, double alpha) {
  if (method == Method::III && alpha != 0 && alpha < 1) {
    throw ParameterError(
        text("\"Alpha\" is ", alpha, ", but Method III needs at least 1, or 0 to estimate it"));
  }
}

}  // namespace Argand::detail
