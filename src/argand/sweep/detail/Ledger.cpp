#include "argand/sweep/detail/Ledger.hpp"

#include <cmath>
#include <numeric>

#include "argand/core/detail/Collective.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/solver/detail/ColumnSolve.hpp"

namespace Argand::detail {

Ledger::Ledger(const SweepTask& task)
    : task_(task),
      probes_(task.request, *task.system.map),
      loadFactors_(task.request.omegas.size(), 1),
      shareDone_(task.request.omegas.size(), 0.0) {
  collectively(task.comm(), [&] {
    for (std::size_t k = 0; k < loadFactors_.size() && task.request.loadFactor; ++k) {
      loadFactors_[k] =
          finiteValueOf(task.request.loadFactor, task.request.omegas[k], "the factor of the loads");
    }
  });
}

double Ledger::seconds() const { return maxAll(task_.comm(), MPI_Wtime() - start_); }

void Ledger::finish(SweepPoint point, const std::vector<ConstVector>& x) {
  const Complex factor = loadFactors_[point.index];
  for (std::size_t j = 0; j < x.size() && point.converged; ++j) {
    for (Complex& value : point.responses.emplace_back(probes_.ofComplex(x[j]))) value *= factor;
  }
  const std::vector<int>& wanted = task_.request.solutionsAt;
  if (point.converged && std::count(wanted.begin(), wanted.end(), point.index) > 0) {
    const auto solution = Teuchos::rcp(new MultiVector(task_.request.loads->getMap(), x.size()));
    for (std::size_t j = 0; j < x.size(); ++j) combine(factor, x[j], 0, writeColumn(*solution, j));
    point.solution = solution;
  }
  if (!point.converged) report_.failedOmegas.push_back(point.omega);
  report_.relativeResidual = std::max(report_.relativeResidual, point.relativeResidual);
  report_.scaledResidual = std::max(report_.scaledResidual, point.scaledResidual);
  if (point.converged && point.relativeResidual > task_.options.tolerance)
    addNew({{NoteCode::LimitedByRounding, roundingNote}}, notes_);
  shareDone_[point.index] = 1;
  ++finished_;
  if (task_.deliver) task_.deliver(point);
}

void Ledger::recordResidual(const Sample& sample, double residual) {
  if (sample.isPilot()) return;
  shareDone_[sample.index] =
      std::clamp(std::log(residual) / std::log(task_.options.tolerance), 0.0, 0.99);
}

void Ledger::beginFullSolve(double worstResidual) {
  const double done = std::accumulate(shareDone_.begin(), shareDone_.end(), 0.0);
  const double left = static_cast<double>(shareDone_.size()) - done;
  const double elapsed = seconds();
  const bool isEarly = report_.solves < 2 || !(done > 0) ||
                       (task_.options.sweepMethod == SweepMethod::Adaptive &&
                        done < finished_ + 1.0 && report_.solves < 10);
  if (task_.progress)
    task_.progress({finished_, report_.fullSolves, isEarly ? -1 : elapsed * left / done});
  ++report_.fullSolves;
  report_.residualHistory.push_back(worstResidual);
}

void Ledger::note(const Notes& notes) {
  constexpr std::size_t mostNotes = 20;
  const auto isOfWholeSweep = [](const Note& note) {
    return note.code == NoteCode::BandSplit || note.code == NoteCode::ResonancesUncertain;
  };
  if (notes_.size() < mostNotes || std::any_of(notes.begin(), notes.end(), isOfWholeSweep))
    addNew(notes, notes_);
}

SweepReport Ledger::close() {
  MPI_Comm comm = task_.comm();
  std::sort(report_.failedOmegas.begin(), report_.failedOmegas.end());
  report_.converged = report_.failedOmegas.empty();
  report_.unknowns = static_cast<long long>(task_.system.map->getGlobalNumElements());
  report_.ranks = sizeOf(comm);
  report_.solveSeconds = seconds() - report_.setupSeconds;
  report_.peakMemoryBytes = std::llround(sumAll(comm, peakMemoryBytes()));
  report_.parameters = task_.options.resolved;
  prependNotes(notes_, report_);
  return report_;
}

}  // namespace Argand::detail
