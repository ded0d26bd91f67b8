#include "argand/core/Parameters.hpp"

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstring>

#include <Teuchos_StandardParameterEntryValidators.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/ParameterSyntax.hpp"
#include "argand/core/detail/ParameterTable.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Validation.hpp"

namespace Argand {
namespace {

using Validator = RCP<const Teuchos::ParameterEntryValidator>;

template <class Number>
Validator validatorFor(const detail::ParameterDeclaration& row, Number /*value*/) {
  // Teuchos's bounds are inclusive.
  const auto bound = [&](double end, double otherEnd) {
    if (!row.range.open) return static_cast<Number>(end);
    return static_cast<Number>(end == 0
                                   ? std::copysign(std::numeric_limits<double>::min(), otherEnd)
                                   : std::nextafter(end, otherEnd));
  };
  const double lowest = row.range.lowest;
  const double highest = row.range.highest;
  const auto validator = Teuchos::rcp(new Teuchos::EnhancedNumberValidator<Number>());
  if (std::isfinite(lowest)) validator->setMin(bound(lowest, highest));
  if (std::isfinite(highest)) validator->setMax(bound(highest, lowest));
  return validator;
}

Validator validatorFor(const detail::ParameterDeclaration& row, const std::string& /*value*/) {
  if (row.choices.empty()) return Teuchos::null;
  const bool caseSensitive = false;
  return Teuchos::rcp(new Teuchos::StringToIntegralParameterEntryValidator<int>(
      Teuchos::arrayViewFromVector(row.choices), row.name, caseSensitive));
}

std::string readBytes(const std::string& path) {
  constexpr std::size_t limit = 1 << 20;
  std::string bytes(limit + 1, '\0');
  std::FILE* const file = std::fopen(path.c_str(), "rb");
  if (file != nullptr) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file));
  const int error = file == nullptr || std::ferror(file) != 0 ? errno : 0;
  if (file != nullptr) std::fclose(file);
  if (error != 0) {
    throw InputError(detail::text(path, ": cannot read the parameters: ", std::strerror(error)));
  }
  if (bytes.size() > limit) {
    throw InputError(path + ": more than 1 MiB, which is too large for a parameter file");
  }
  return bytes;
}

}  // namespace

ParameterList getValidParameters() {
  ParameterList list("Argand");
  for (const auto& row : detail::parameterTable()) {
    std::visit(
        [&](const auto& value) {
          list.set(row.name, value, row.description, validatorFor(row, value));
        },
        row.defaultValue);
  }
  for (const auto& row : detail::sublistTable()) {
    list.sublist(row.name, false, row.description).disableRecursiveValidation();
  }
  return list;
}

ParameterList readParameters(const std::string& path, const Comm& comm) {
  const MPI_Comm raw = detail::rawComm(comm);
  std::string bytes;
  detail::collectively(raw, [&] {
    if (comm.getRank() == 0) bytes = readBytes(path);
  });
  bytes = detail::broadcast(raw, bytes, 0);
  try {
    return detail::convertParameters(detail::parseParameters(bytes));
  } catch (const ParameterError& error) {
    throw ParameterError(path + ": " + error.what());
  }
}

}  // namespace Argand
