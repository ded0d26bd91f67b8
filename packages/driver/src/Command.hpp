#pragma once

#include <functional>
#include <string>
#include <vector>

#include "Arguments.hpp"

namespace Teuchos {
template <class T>
class RCP;
template <class Ordinal>
class Comm;
}  // namespace Teuchos

namespace Argand::Driver {

enum ExitStatus : int { Success = 0, NotConverged = 1, BadInput = 2 };

/// A subcommand of argand. `run` is collective; only the first rank's std::cout shows.
struct Command {
  std::string name;
  std::string summary;
  std::vector<FlagGroup> groups;
  std::string examples;
  std::function<ExitStatus(Arguments&, const Teuchos::RCP<const Teuchos::Comm<int>>&)> run;
};

Command solveCommand();
Command sweepCommand();
Command paperCommand();
Command parametersCommand();

struct Invocation {
  const Command* command = nullptr;  ///< null if help or the version was all that was asked for
  Arguments arguments;
};

/// Prints help or the version to std::cout if asked to. Throws InputError for bad usage.
Invocation parseCommandLine(const std::vector<Command>& commands, int argc, char** argv);

}  // namespace Argand::Driver
