#include "FactorFlags.hpp"

#include <filesystem>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

/// A path may hold "=", but an expression may not.
std::size_t findEqualsSign(const std::string& term) {
  for (auto at = term.find('='); at != std::string::npos; at = term.find('=', at + 1)) {
    if (detail::trimmed(term.substr(at + 1)).rfind('@', 0) == 0) return at;
  }
  return term.rfind('=');
}

Factors::Term parseTerm(const std::string& value) {
  const std::string name = "--term '" + value + '\'';
  const std::size_t sign = findEqualsSign(value);
  const std::string path = detail::trimmed(value.substr(0, sign));
  if (sign == std::string::npos || path.empty())
    throw InputError(name + " must be FILE=EXPRESSION or FILE=@TABLE, such as 'C.mtx=i*w'");
  return {path, Factor(name, value.substr(sign + 1))};
}

/// In C.mtx=w=2, the fault is hardly that there is no file C.mtx=w.
void refuseAssignment(const Factors::Term& term, MPI_Comm comm) {
  if (term.matrixPath.find('=') == std::string::npos) return;
  detail::collectively(comm, [&] {
    std::error_code unknown;
    if (detail::rankOf(comm) != 0 || std::filesystem::exists(term.matrixPath, unknown)) return;
    throw InputError(text(term.factor.name(), ": there is no file ", term.matrixPath,
                          ", and an expression cannot assign or compare"));
  });
}

}  // namespace

Factors Factors::parse(Arguments& arguments) {
  Factors factors;
  for (const std::string& value : arguments.all("--term"))
    factors.terms.push_back(parseTerm(value));
  if (const auto value = arguments.text("--rhs-factor"))
    factors.ofLoads.emplace("--rhs-factor '" + *value + '\'', *value);
  return factors;
}

std::vector<std::string> Factors::tablePaths() const {
  std::vector<std::string> paths;
  for (const Term& term : terms) {
    if (const auto path = term.factor.tablePath()) paths.push_back(*path);
  }
  if (const auto path = ofLoads ? ofLoads->tablePath() : std::nullopt) paths.push_back(*path);
  return paths;
}

void Factors::prepare(const std::vector<double>& omegas, MPI_Comm comm,
                      std::vector<std::string>& warnings) {
  for (Term& term : terms) {
    refuseAssignment(term, comm);
    term.factor.prepare(omegas, comm, warnings);
  }
  if (ofLoads) ofLoads->prepare(omegas, comm, warnings);
}

}  // namespace Argand::Driver
