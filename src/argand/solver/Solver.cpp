#include "argand/solver/Solver.hpp"

#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/krylov/detail/Cycle.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/linalg/detail/OperatorAction.hpp"
#include "argand/solver/detail/ColumnSolve.hpp"

namespace Argand {
namespace {

struct Setup {
  Setup(const System& system, const detail::Options& options)
      : problem(system.data()),
        strategy(problem, options),
        matrix(problem.family, problem.splitting.matrix()) {}

  detail::Problem problem;
  detail::Strategy strategy;
  detail::MatrixAction matrix;
  double seconds = 0;
};

void requireFinite(MPI_Comm comm, const MultiVector& x, const char* name) {
  for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
    if (std::isfinite(detail::norm(comm, detail::readColumn(x, j)))) continue;
    throw InputError(detail::text("column ", j + 1, " of ", name, " holds NaN or infinity"));
  }
}

InnerIterations meanSteps(const detail::SplittingAction::Counts& before,
                          const detail::SplittingAction::Counts& after) {
  const auto solves = static_cast<double>(std::max(1LL, after.applications - before.applications));
  return {static_cast<double>(after.w1Steps - before.w1Steps) / solves,
          static_cast<double>(after.w2Steps - before.w2Steps) / solves};
}

}  // namespace

class Solver::Implementation {
 public:
  Implementation(System of, const ParameterList& parameters)
      : system(std::move(of)),
        options(parameters),
        comm(detail::rawComm(*system.getMap()->getComm())) {
    detail::checkBelosParameters(options.belos);
  }

  double secondsSince(double start) const { return detail::maxAll(comm, MPI_Wtime() - start); }

  void solveColumns(const MultiVector& b, MultiVector& x, Report& report) const {
    detail::ColumnPool pool(system.getComplexMap(), setup->problem.family.comm());
    detail::Notes advice;
    detail::SolveContext context{system.data(),   setup->problem, options, setup->matrix,
                                 setup->strategy, pool,           advice,  {}};
    report.converged = true;
    for (int j = 0; j < static_cast<int>(b.getNumVectors()); ++j) {
      if (progress)
        context.progress = [&](int step, double residual) { progress({j, step, residual}); };
      const ColumnReport& column = report.columns.emplace_back(
          detail::solveColumn(context, detail::readColumn(b, j), detail::writeColumn(x, j)));
      report.converged = report.converged && column.converged;
      report.iterations = std::max(report.iterations, column.iterations);
      report.relativeResidual = std::max(report.relativeResidual, column.relativeResidual);
      report.backwardError = std::max(report.backwardError, column.backwardError);
    }
    report.notes = setup->strategy.notes();
    for (const std::string& sentence : advice) {
      if (std::count(report.notes.begin(), report.notes.end(), sentence) == 0) {
        report.notes.push_back(sentence);
      }
    }
  }

  System system;
  detail::Options options;
  MPI_Comm comm;
  std::function<void(const Progress&)> progress;
  std::unique_ptr<Setup> setup;
};

Solver::Solver(const System& system, const ParameterList& parameters)
    : implementation_(std::make_unique<Implementation>(system, parameters)) {}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

void Solver::compute() {
  Implementation& self = *implementation_;
  const detail::Timer timer("set-up");
  const double start = MPI_Wtime();
  self.setup = nullptr;
  self.setup = std::make_unique<Setup>(self.system, self.options);
  self.setup->seconds = self.secondsSince(start);
}

Report Solver::solve(const MultiVector& b, MultiVector& x) {
  const Implementation& self = *implementation_;
  detail::checkVectors(*self.system.getComplexMap(), b, x, "Solver::solve");
  requireFinite(self.comm, b, "the right-hand side");
  requireFinite(self.comm, x, "the initial guess");
  if (!self.setup) compute();

  const detail::Timer timer("solve");
  const double start = MPI_Wtime();
  const detail::Strategy& strategy = self.setup->strategy;
  const auto counts = [&] {
    return strategy.splitting() != nullptr ? strategy.splitting()->counts()
                                           : detail::SplittingAction::Counts{};
  };
  const auto before = counts();
  Report report;
  self.solveColumns(detail::overlap(b, x) ? MultiVector(b, Teuchos::Copy) : b, x, report);

  report.method = strategy.method();
  report.innerIterations = meanSteps(before, counts());
  report.unknowns = self.setup->problem.family.partition().total();
  report.ranks = detail::sizeOf(self.comm);
  report.parameters = self.options.resolved;
  if (report.method == "III" || report.method == "snss") {
    report.parameters.set("Alpha", strategy.splitting()->alpha());
  }
  report.peakMemoryBytes = detail::sumAll(self.comm, detail::peakMemoryBytes());
  report.setupSeconds = self.setup->seconds;
  report.solveSeconds = self.secondsSince(start);
  return report;
}

void Solver::setProgressCallback(std::function<void(const Progress&)> callback) {
  implementation_->progress = std::move(callback);
}

std::string Solver::description() const {
  const Implementation& self = *implementation_;
  return detail::text("Argand::Solver{unknowns: ", self.system.getMap()->getGlobalNumElements(),
                      ", tolerance: ", self.options.tolerance, ", ",
                      self.setup ? self.setup->strategy.preconditioner().description()
                                 : "method: " + self.options.method + ", not computed",
                      "}");
}

void Solver::describe(Teuchos::FancyOStream& out, Teuchos::EVerbosityLevel level) const {
  const Implementation& self = *implementation_;
  if (level == Teuchos::VERB_NONE || detail::rankOf(self.comm) != 0) return;
  out << description() << '\n';
  if (self.setup) {
    for (const std::string& note : self.setup->strategy.notes()) out << "  " << note << '\n';
  }
  if (level >= Teuchos::VERB_MEDIUM) self.options.resolved.print(out, 2, false, false);
}

}  // namespace Argand
