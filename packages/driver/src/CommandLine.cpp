// The one source that includes CLI11, which is slow to compile.

#include <iostream>

#include <Trilinos_version.h>

#include <CLI/CLI.hpp>

#include "Command.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

constexpr std::size_t flagWidth = 30;
constexpr std::size_t pageWidth = 100;

const char* const overview =
    "Examples:\n"
    "  argand solve --problem helmholtz --grid 256\n"
    "  mpirun -np 2 argand solve --stiffness K.mtx --mass M.mtx --loss-factor 0.02 \\\n"
    "      --frequency 50 --rhs f.mtx --output x.mtx\n"
    "  argand solve --help\n\n"
    "Exit status: 0 converged, 1 not converged, 2 bad input or usage.";

void declare(CLI::App& app, const Command& command) {
  CLI::App* const subcommand = app.add_subcommand(command.name, command.summary);
  subcommand->footer("Examples:\n" + command.examples);
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) {
      const std::string help = detail::wrapped(flag.description, pageWidth - flagWidth, "");
      CLI::Option* const option =
          flag.value.empty()
              ? subcommand->add_flag(flag.name, help)
              : subcommand->add_option(flag.name, CLI::callback_t(), help)->type_name(flag.value);
      option->group(flag.hidden ? "" : group.title)
          ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
  }
}

void refuseExtras(const std::vector<std::string>& extras, const Command& command) {
  if (extras.empty()) return;
  const std::string help = "; see argand " + command.name + " --help";
  const std::string& word = extras.front();
  if (word.empty() || word[0] != '-') {
    throw InputError(text('"', word, "\" belongs to no flag (quote a value with spaces)", help));
  }
  std::vector<std::string> names;
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) names.push_back(flag.name);
  }
  const std::string typed = word.substr(0, word.find('='));
  throw InputError(
      text("unknown flag ", typed, "; the nearest is ", detail::nearest(typed, names), help));
}

Arguments collect(const CLI::App& subcommand, const Command& command) {
  Arguments arguments;
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) {
      const auto& values = subcommand.get_option(flag.name)->results();
      if (values.empty()) continue;
      if (values.size() > 1 && !flag.repeatable) {
        throw InputError(flag.name + " is given more than once; keep one");
      }
      for (const std::string& value : values) {
        if (flag.value.empty() && value != "true") throw InputError(flag.name + " takes no value");
        if (value.empty() || value.rfind("--", 0) == 0) {
          throw InputError(text(flag.name, " needs a value: ", flag.name, ' ', flag.value));
        }
      }
      arguments.add(flag.name, values);
    }
  }
  return arguments;
}

}  // namespace

Invocation parseCommandLine(const std::vector<Command>& commands, int argc, char** argv) {
  CLI::App app(
      "Solves sparse complex symmetric systems (W1 - W2 + iT) x = b, alone or under mpirun.",
      "argand");
  app.allow_extras()->require_subcommand(0, 1)->footer(overview);
  app.get_formatter()->column_width(flagWidth);
  app.set_version_flag("--version",
                       "argand " ARGAND_VERSION " (Trilinos " TRILINOS_VERSION_STRING ")");
  std::vector<std::string> names;
  for (const Command& command : commands) {
    declare(app, command);
    names.push_back(command.name);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request, std::cout);
    return {};
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }

  const std::string advice =
      "start with one of " + detail::joined(names, ", ") + "; see argand --help";
  if (!app.remaining().empty()) {
    throw InputError(text('"', app.remaining().front(), "\" is not a command: ", advice));
  }
  for (const Command& command : commands) {
    const CLI::App& subcommand = *app.get_subcommand(command.name);
    if (!subcommand) continue;
    Arguments arguments = collect(subcommand, command);
    refuseExtras(subcommand.remaining(), command);
    return {&command, arguments};
  }
  throw InputError("no command was given: " + advice);
}

}  // namespace Argand::Driver
