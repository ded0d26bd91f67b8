#include "argand/choice/detail/SublistWarnings.hpp"

#include "argand/choice/detail/Workbench.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/spd/detail/muelu/Settings.hpp"

namespace Argand::detail {
namespace {

bool hasCoarseLevels(const SolverParts& parts) {
  return parts.cycle != nullptr && parts.cycle->levels() > 1;
}

/// Why nothing reads `sublist`, which is MueLu, RefMaxwell or Ifpack2; empty if something does.
std::string whyUnread(const std::string& sublist, const Options& options,
                      const SolverParts& parts) {
  if (parts.innermost == nullptr) {
    if (sublist == "MueLu" && hasCoarseLevels(parts)) {
      if (!parts.hostParts.prolongators.empty()) return "the host gave the prolongators";
      return parts.hasGradient ? "multigrid makes its own levels for edge elements" : "";
    }
    if (sublist == "MueLu" &&
        (options.method == Method::Multigrid || parts.method == Method::Multigrid)) {
      return "multigrid uses no coarse level on this model";
    }
    return options.method == Method::Auto ? "\"Method\" auto chose " + nameOf(parts.method)
                                          : "\"Method\" is " + nameOf(options.method);
  }
  if (parts.innermost->hasUsed(sublist)) return "";
  if (parts.hasHostInnermost) return "the host gave an innermost solver";
  if (options.innermost != (sublist == "Ifpack2" ? InnermostKind::Ifpack2 : InnermostKind::MueLu)) {
    return "\"Innermost\" is " + nameOf(options.innermost);
  }
  if (sublist == "RefMaxwell" && !parts.hasGradient) return "the model has no discrete gradient";
  if (sublist == "MueLu" && parts.hasGradient)
    return "edge elements have a cycle of their own, or take the \"RefMaxwell\" sublist";
  return sublist == "RefMaxwell" ? "no innermost matrix holds the curl"
                                 : "the innermost matrices are diagonal";
}

void warnOfCycleParts(const Options& options, const SolverParts& parts, Sentences& warnings) {
  const CycleParts& given = parts.hostParts;
  if (!hasAny(given)) return;
  if (parts.cycle == nullptr) {
    const bool couldUse = options.method == Method::Auto || options.method == Method::Multigrid;
    warnings.push_back("The host's cycle parts have no effect, because " +
                       (!couldUse ? "\"Method\" is " + nameOf(options.method)
                                  : "multigrid uses no coarse level on this model") +
                       '.');
  } else if (given.smoother && !hasCoarseLevels(parts)) {
    warnings.emplace_back(
        "The host's smoother has no effect, because multigrid uses no coarse level on this model.");
  } else if (!given.prolongators.empty() && options.coarseSize > 0) {
    warnings.emplace_back("\"Coarse Size\" has no effect, because the host gave the prolongators.");
  }
}

}  // namespace

Sentences sublistWarnings(const Options& options, const SolverParts& parts) {
  Sentences warnings;
  const auto warn = [&](const std::string& sublist, const std::string& reason) {
    if (reason.empty() || options.resolved.sublist(sublist).numParams() == 0) return;
    warnings.push_back(text("The \"", sublist, "\" sublist has no effect, because ", reason, '.'));
  };
  for (const char* sublist : {"MueLu", "RefMaxwell", "Ifpack2"}) {
    warn(sublist, whyUnread(sublist, options, parts));
  }
  if (parts.outerIteration == OuterIteration::Cocg ||
      parts.outerIteration == OuterIteration::Stationary) {
    warn("Belos", "the outer iteration is " + nameOf(parts.outerIteration));
  }
  if (parts.innermost != nullptr) addNew(parts.innermost->warnings(), warnings);
  warnOfCycleParts(options, parts, warnings);
  if (options.coarseSolver == CoarsestKind::Iterative &&
      (!hasCoarseLevels(parts) || parts.cycle->isLinear())) {
    warnings.emplace_back(
        "\"Coarse Solver\" iterative has no effect. It needs complex multigrid with a coarse "
        "level, and neither edge elements, multipliers nor a host's coarsest solver.");
  }
  if (hasCoarseLevels(parts) && parts.hostParts.prolongators.empty() && !parts.hasGradient) {
    addNew(parts.cycle->hierarchy().coarsener().warnings(), warnings);
    reportMissingLevels(options.mueLu, parts.cycle->levels(), warnings);
  }
  return warnings;
}

}  // namespace Argand::detail
