#include "Outputs.hpp"

#include <filesystem>
#include <map>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/detail/OutputFile.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

/// Nothing for a device or a pipe, which can take several outputs.
std::optional<std::filesystem::path> identityOf(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  if (fs::is_other(path, unknown)) return std::nullopt;
  const auto resolved = fs::weakly_canonical(fs::absolute(path), unknown);
  return unknown ? std::nullopt : std::optional(resolved);
}

}  // namespace

void onFirstRank(const Comm& comm, const std::function<void()>& work) {
  detail::collectively(detail::rawComm(comm), [&] {
    if (comm.getRank() == 0) work();
  });
}

void checkOutputs(const std::vector<Output>& outputs, const ModelRequest& request,
                  Arguments& arguments, std::vector<std::string> otherInputs, const Comm& comm) {
  std::vector<std::string> inputs = std::move(otherInputs);
  for (const std::string& path : request.inputFiles()) inputs.push_back(path);
  if (const auto path = arguments.text("--params")) inputs.push_back(*path);
  onFirstRank(comm, [&] {
    std::map<std::filesystem::path, std::string> flags;
    for (const auto& [flag, path] : outputs) {
      if (!path) continue;
      detail::checkOutput(*path, inputs);
      const auto identity = identityOf(*path);
      if (!identity || flags.emplace(*identity, flag).second) continue;
      throw InputError(
          text(flags[*identity], " and ", flag, " both name ", *path, "; give two files"));
    }
  });
}

void writeWhole(const std::string& path, const std::string& content) {
  detail::OutputFile file(path);
  file.write(content);
  file.commit();
}

void namingFiles(const ModelRequest& request, const std::function<void()>& work) {
  try {
    work();
  } catch (const ParameterError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(text(error.what(), " (", request.describe(), ')'));
  }
}

}  // namespace Argand::Driver
