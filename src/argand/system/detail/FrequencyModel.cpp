#include "argand/system/detail/FrequencyModel.hpp"

#include <cmath>

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_Vector.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

void requireFiniteNumber(const char* name, double value) {
  if (!std::isfinite(value))
    throw InputError(text(name, " is ", value, ", but must be a finite number"));
}

double signOfTrace(const CrsMatrix& matrix) {
  Tpetra::Vector<double, LocalOrdinal, GlobalOrdinal, Node> diagonal(matrix.getRowMap());
  matrix.getLocalDiagCopy(diagonal);
  const double mean = diagonal.meanValue();
  return mean > 0 ? 1 : mean < 0 ? -1 : 0;
}

}  // namespace

Complex finiteValueOf(const FrequencyFunction& function, double omega, const std::string& name) {
  const Complex value = function(omega);
  if (std::isfinite(value.real()) && std::isfinite(value.imag())) return value;
  throw InputError(text(name, " is ", value, " at omega = ", omega, ", but must be finite"));
}

FrequencyModel::FrequencyModel(const SecondOrderModel& model) : model_(model) {
  // Without further terms both are needed, and commonMap says which is missing.
  const auto addMain = [&](const char* name, const RCP<const CrsMatrix>& matrix) {
    if (matrix.is_null() && model.terms.empty()) matrices_.push_back({name, matrix});
    return add(name, matrix);
  };
  stiffness_.real = addMain("the stiffness matrix", model.stiffness);
  mass_.real = addMain("the mass matrix", model.mass);
  damping_.real = add("the damping matrix", model.damping);
  stiffness_.imaginary = add("the imaginary part of the stiffness", model.imaginaryStiffness);
  mass_.imaginary = add("the imaginary part of the mass", model.imaginaryMass);
  damping_.imaginary = add("the imaginary part of the damping", model.imaginaryDamping);
  addTerms();
  map_ = commonMap(matrices_);
  if (terms_.empty()) return;
  const bool isNegated = !model.stiffness.is_null() && signOfTrace(*model.stiffness) < 0;
  for (std::size_t j = 0; j < terms_.size(); ++j)
    terms_[j].sign = (isNegated ? -1 : 1) * signOfTrace(*model.terms[j].matrix);
}

Weights FrequencyModel::add(const std::string& name, const RCP<const CrsMatrix>& matrix) {
  if (matrix.is_null()) return {};
  matrices_.push_back({name, matrix});
  return Weights::unit(matrices_.size() - 1);
}

void FrequencyModel::addTerms() {
  for (const ModelTerm& term : model_.terms) {
    const std::string name = term.name.empty() ? text("term ", terms_.size() + 1) : term.name;
    if (term.matrix.is_null()) throw InputError(text("the matrix of ", name, " is null"));
    if (!term.factor) throw InputError(text(name, " has no factor"));
    const Weights real = add(name, term.matrix);
    const Weights imaginary = add("the imaginary part of " + name, term.imaginaryMatrix);
    terms_.push_back({{real, imaginary}, term.factor, "the factor of " + name});
  }
}

Splitting FrequencyModel::at(double omega) const {
  MPI_Comm comm = rawComm(*map_->getComm());
  Splitting splitting;
  collectively(comm, [&] { splitting = onThisRankAt(omega); });
  const double lowest = minAll(comm, omega);
  const double highest = maxAll(comm, omega);
  if (lowest != highest) {
    throw InputError(text("omega runs from ", lowest, " to ", highest,
                          " over the ranks, but must be the same on all"));
  }
  const Weights weights = splitting.matrix();
  for (const Term& term : terms_) {
    const Complex own = shareOf(term.parts.real, weights);
    Complex first = own;
    MPI_Bcast(&first, 2, MPI_DOUBLE, 0, comm);
    if (anyRank(comm, std::abs(own - first) > 1e-12 * std::abs(first)))
      throw InputError(text(term.name, " at omega = ", omega, " is not the same on all ranks"));
  }
  return splitting;
}

Splitting FrequencyModel::onThisRankAt(double omega) const {
  requireFiniteNumber("omega", omega);
  requireFiniteNumber("the square of omega", omega * omega);
  requireFiniteNumber("the loss factor", model_.lossFactor);
  requireFiniteNumber("the loss factor of the mass", model_.massLossFactor);
  requireFiniteNumber("the Rayleigh coefficient of the mass", model_.rayleighMass);
  requireFiniteNumber("the Rayleigh coefficient of the stiffness", model_.rayleighStiffness);
  // The matrix is K - w^2 M + i losses(K, M, C), so the losses of imaginary parts are real.
  const auto losses = [&](const Weights& k, const Weights& m, const Weights& c) {
    const double ofMass = model_.rayleighMass + omega * model_.massLossFactor;
    return omega * (ofMass * m + model_.rayleighStiffness * k + c) + model_.lossFactor * k;
  };
  Splitting splitting{stiffness_.real,
                      omega * omega * mass_.real +
                          losses(stiffness_.imaginary, mass_.imaginary, damping_.imaginary),
                      losses(stiffness_.real, mass_.real, damping_.real) + stiffness_.imaginary -
                          omega * omega * mass_.imaginary};
  for (const Term& term : terms_) {
    const Complex factor = finiteValueOf(term.factor, omega, term.name);
    const Weights real = factor.real() * term.parts.real;
    if (factor.real() * term.sign > 0) {
      splitting.w1 = splitting.w1 + real;
    } else {
      splitting.w2 = splitting.w2 - real;
    }
    splitting.w2 = splitting.w2 + factor.imag() * term.parts.imaginary;
    splitting.t =
        splitting.t + factor.imag() * term.parts.real + factor.real() * term.parts.imaginary;
  }
  return splitting;
}

std::array<Weights, 3> FrequencyModel::polynomial() const {
  const Weights k = stiffness_.whole();
  const Weights m = mass_.whole();
  return {
      Complex(1, model_.lossFactor) * k,
      imaginaryUnit * (damping_.whole() + model_.rayleighMass * m + model_.rayleighStiffness * k),
      Complex(-1, model_.massLossFactor) * m};
}

std::vector<FrequencyModel::Further> FrequencyModel::furtherTerms() const {
  std::vector<Further> result;
  result.reserve(terms_.size());
  for (const Term& term : terms_) {
    result.push_back({term.parts.whole(), [&term](double omega) {
                        return finiteValueOf(term.factor, omega, term.name);
                      }});
  }
  return result;
}

}  // namespace Argand::detail
