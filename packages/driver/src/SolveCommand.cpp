#include <filesystem>
#include <iomanip>
#include <iostream>

#include <Teuchos_TimeMonitor.hpp>

#include "Command.hpp"
#include "JsonReport.hpp"
#include "ModelFlags.hpp"
#include "SolverFlags.hpp"
#include "TimedSolve.hpp"
#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Spelling.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"
#include "argand/io/detail/OutputFile.hpp"

namespace Argand::Driver {
namespace {

using detail::text;

struct Outputs {
  std::optional<std::string> solution;
  std::optional<std::string> report;
};

void onFirstRank(const Comm& comm, const std::function<void()>& work) {
  detail::collectively(detail::rawComm(comm), [&] {
    if (comm.getRank() == 0) work();
  });
}

bool isOneFile(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  if (fs::is_other(one, unknown)) return false;  // a device or a pipe takes both
  const auto resolved = fs::weakly_canonical(fs::absolute(one), unknown);
  return !unknown && resolved == fs::weakly_canonical(fs::absolute(other), unknown);
}

void checkOutputs(const Outputs& outputs, const std::vector<std::string>& inputs) {
  for (const auto& path : {outputs.solution, outputs.report}) {
    if (path) detail::checkOutput(*path, inputs);
  }
  if (outputs.solution && outputs.report && isOneFile(*outputs.solution, *outputs.report)) {
    throw InputError("--output and --report both name " + *outputs.report + "; give two files");
  }
}

/// The library knows a matrix by its role, and the user by its file.
Outcome solveNamingFiles(const ModelRequest& request, const Model& model,
                         const ParameterList& parameters, ProgressLine& progress) {
  try {
    return timedSolve(model, request.omega(), parameters, progress);
  } catch (const ParameterError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(text(error.what(), " (", request.describe(), ')'));
  }
}

std::string counted(long long count, const std::string& noun) {
  return text(count, ' ', noun, count == 1 ? "" : "s");
}

void printSummary(const Outcome& outcome, double readSeconds) {
  const Report& report = outcome.report;
  const auto line = [](const char* label, const auto&... parts) {
    std::cout << text(std::left, std::setw(10), label, std::fixed, std::setprecision(2), parts...)
              << '\n';
  };
  line("system", counted(report.unknowns, "unknown"), ", ",
       counted(static_cast<long long>(report.columns.size()), "right-hand side"), ", ",
       counted(report.ranks, "rank"));
  line("method", report.method);
  for (const std::string& note : report.notes) {
    line("note", detail::wrapped(note, 90, std::string(10, ' ')));
  }
  line("result", report.converged ? "converged in " : "not converged after ",
       counted(report.iterations, "iteration"));
  line("residual", scientific(report.relativeResidual));
  line("backward", scientific(report.backwardError));
  if (outcome.relativeError) line("error", scientific(*outcome.relativeError));
  line("seconds", readSeconds, " read, ", report.setupSeconds, " set-up, ", report.solveSeconds,
       " solve");
  line("memory", std::setprecision(0), report.peakMemoryBytes / 1e6, " MB at the peak");
}

std::string failureMessage(const Report& report, const Outputs& outputs) {
  return text("argand: not converged: the relative residual is ",
              scientific(report.relativeResidual), " after ",
              counted(report.iterations, "iteration"), ", above the tolerance ",
              report.parameters.get<double>("Tolerance"),
              outputs.solution ? "; " + *outputs.solution + " was not written\n" : "\n");
}

ExitStatus solve(Arguments& arguments, const RCP<const Comm>& comm) {
  const ModelRequest request(arguments);
  const ParameterList parameters = parseSolverFlags(arguments, *comm);
  const Outputs outputs{arguments.text("--output"), arguments.text("--report")};
  const bool quiet = arguments.isOn("--quiet");
  std::vector<std::string> inputs = request.inputFiles();
  if (const auto path = arguments.text("--params")) inputs.push_back(*path);
  onFirstRank(*comm, [&] { checkOutputs(outputs, inputs); });

  ProgressLine progress(comm->getRank() == 0 && !quiet);
  progress.show("loading the model");
  const double start = MPI_Wtime();
  const Model model = request.load(comm);
  const double readSeconds = secondsSince(start, *comm);
  Outcome outcome = solveNamingFiles(request, model, parameters, progress);
  outcome.report.notes.insert(outcome.report.notes.begin(), model.notes.begin(), model.notes.end());

  if (!quiet) printSummary(outcome, readSeconds);
  if (arguments.isOn("--timers")) {
    Teuchos::TimeMonitor::summarize(comm.ptr(), std::cout, /*alwaysWriteLocal=*/false,
                                    /*writeGlobalStats=*/true, /*writeZeroTimers=*/false,
                                    Teuchos::Union);
  }
  std::cout.flush();
  if (outputs.solution && outcome.report.converged) {
    writeSolution(*outputs.solution, *outcome.solution);
  }
  onFirstRank(*comm, [&] {
    if (!outcome.report.converged) std::cerr << failureMessage(outcome.report, outputs);
    if (!outputs.report) return;
    detail::OutputFile file(*outputs.report);
    file.write(jsonReport(outcome, readSeconds));
    file.commit();
  });
  return outcome.report.converged ? Success : NotConverged;
}

}  // namespace

Command solveCommand() {
  std::vector<FlagGroup> groups = ModelRequest::flags();
  groups.push_back(solverFlags());
  groups.push_back(
      {"Results",
       {{"--output", "FILE", "The solution as a complex Matrix Market array, if it converged"},
        {"--report", "FILE", "What the solve did, as JSON"},
        {"--timers", "", "Print the summary of the Teuchos timers"},
        {"--quiet", "", "Print no progress and no summary"}}});
  return {"solve", "Solve one system, for one right-hand side or several", groups,
          "  argand solve --problem helmholtz --grid 256 --sigma1 100 --sigma2 10\n"
          "  argand solve --stiffness K.mtx --mass M.mtx --rayleigh 0.3,0 --omega 16 \\\n"
          "      --rhs f.mtx --output x.mtx --report report.json\n"
          "  mpirun -np 2 argand solve --w1 W1.mtx --w2 W2.mtx --t T.mtx --rhs random \\\n"
          "      --method III --innermost direct --set 'Inner Maximum Iterations=10'\n\n"
          "Exit status: 0 converged, 1 not converged, 2 bad input or usage.",
          solve};
}

}  // namespace Argand::Driver
