#include "argand/solver/Solver.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/MemoryGuard.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/krylov/detail/Iterations.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/linalg/detail/OperatorAction.hpp"
#include "argand/solver/detail/Engine.hpp"

namespace Argand {

class Solver::Implementation {
 public:
  Implementation(const System& of, const ParameterList& parameters)
      : system(detail::dataOf(of)),
        options(parameters),
        comm(detail::rawComm(*system.map->getComm())) {
    detail::checkBelosParameters(options.belos);
  }

  /// Applies `change` to the engine, or makes one, and builds its preconditioner.
  template <class Change>
  void setUp(const Change& change) {
    const double start = MPI_Wtime();
    detail::guardingMemory(comm, [&] {
      // Held here, so that a set-up that throws leaves nothing half changed behind.
      std::unique_ptr<detail::Engine> held = std::move(engine);
      if (held) {
        change(*held);
      } else {
        held = std::make_unique<detail::Engine>(system, options, factory, parts);
      }
      held->setSituation({loads});
      held->compute();
      engine = std::move(held);
    });
    Kokkos::fence();
    setupSeconds = detail::maxAll(comm, MPI_Wtime() - start);
  }

  detail::SystemData system;  ///< at the present frequency
  detail::Options options;
  MPI_Comm comm;
  std::function<void(const Progress&)> progress;
  InnermostFactory factory;
  CycleParts parts;
  std::unique_ptr<detail::Engine> engine;
  int loads = 1;
  double setupSeconds = 0;
};

Solver::Solver(const System& system, const ParameterList& parameters)
    : implementation_(std::make_unique<Implementation>(system, parameters)) {}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

void Solver::compute() {
  Implementation& self = *implementation_;
  self.setUp([&](detail::Engine& engine) { engine.setSystem(self.system); });
}

void Solver::expectLoads(int count) {
  Implementation& self = *implementation_;
  if (detail::minAll(self.comm, count) < 1)
    throw InputError("Solver::expectLoads needs a count of at least 1 on every rank");
  self.loads = static_cast<int>(detail::maxAll(self.comm, count));
}

void Solver::setFrequency(double omega) {
  Implementation& self = *implementation_;
  if (!self.system.model) {
    throw InputError(
        "Solver::setFrequency needs a system from System::fromModel; the other forms do not say "
        "how the matrix depends on the frequency");
  }
  const detail::Splitting splitting = self.system.model->at(omega);
  self.system.splitting = splitting;
  if (self.engine) self.setUp([&](detail::Engine& engine) { engine.setSplitting(splitting); });
}

Report Solver::solve(const MultiVector& b, MultiVector& x) {
  Implementation& self = *implementation_;
  const auto checkAndSolve = [&] {
    detail::checkVectors(*self.system.complexMap, b, x, "Solver::solve");
    detail::requireFinite(b, "the right-hand side");
    detail::requireFinite(x, "the initial guess");
    if (!self.engine) {
      self.loads = std::max(self.loads, static_cast<int>(b.getNumVectors()));
      compute();
    }
    Report report = self.engine->solve(detail::overlap(b, x) ? MultiVector(b, Teuchos::Copy) : b, x,
                                       self.progress);
    report.setupSeconds = self.setupSeconds;
    return report;
  };
  try {
    return detail::guardingMemory(self.comm, checkAndSolve);
  } catch (const detail::OutOfMemory&) {
    // A solve can change the set-up, and each rank may have come to a different point in that.
    self.engine = nullptr;
    throw;
  } catch (...) {
    if (self.engine && self.engine->isBroken()) self.engine = nullptr;
    throw;
  }
}

void Solver::setInnermostFactory(InnermostFactory factory) {
  implementation_->factory = detail::hostsCallback(std::move(factory));
  implementation_->engine = nullptr;
}

void Solver::setCycleParts(CycleParts parts) {
  implementation_->parts = detail::asHostsCallbacks(std::move(parts));
  implementation_->engine = nullptr;
}

void Solver::setProgressCallback(std::function<void(const Progress&)> callback) {
  implementation_->progress = detail::hostsCallback(std::move(callback));
}

std::string Solver::description() const {
  const Implementation& self = *implementation_;
  return detail::text("Argand::Solver{unknowns: ", self.system.map->getGlobalNumElements(),
                      ", tolerance: ", self.options.tolerance, ", ",
                      self.engine ? self.engine->strategy().preconditioner().description()
                                  : "method: " + nameOf(self.options.method) + ", not computed",
                      "}");
}

void Solver::describe(Teuchos::FancyOStream& out, Teuchos::EVerbosityLevel level) const {
  const Implementation& self = *implementation_;
  if (level == Teuchos::VERB_NONE || detail::rankOf(self.comm) != 0) return;
  out << description() << '\n';
  if (self.engine) {
    for (const detail::Note& note : self.engine->strategy().notes())
      out << "  " << note.text << '\n';
  }
  if (level >= Teuchos::VERB_MEDIUM) self.options.resolved.print(out, 2, false, false);
}

}  // namespace Argand
