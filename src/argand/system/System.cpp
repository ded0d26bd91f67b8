#include "argand/system/System.hpp"

#include <cmath>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/system/detail/Modes.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace Argand {
namespace {

using detail::Weights;

std::shared_ptr<const detail::SystemData> makeData(
    std::vector<detail::NamedMatrix> matrices, const detail::Splitting& splitting,
    bool isAssembled = false, const std::optional<SecondOrderModel>& model = {}) {
  const auto map = detail::commonMap(matrices);
  return std::make_shared<const detail::SystemData>(detail::SystemData{
      std::move(matrices), splitting, isAssembled, map, makeComplexMap(*map), {}, model});
}

void requireFiniteNumber(const char* name, double value) {
  if (!std::isfinite(value)) {
    throw InputError(detail::text(name, " is ", value, ", but must be a finite number"));
  }
}

/// The matrices that a model has, and each of its parts as a sum of those: zero if it is absent.
struct ModelTerms {
  explicit ModelTerms(const SecondOrderModel& model)
      : matrices{{"the stiffness matrix", model.stiffness}, {"the mass matrix", model.mass}},
        damping(add("the damping matrix", model.damping)),
        imaginaryStiffness(add("the imaginary part of the stiffness", model.imaginaryStiffness)),
        imaginaryMass(add("the imaginary part of the mass", model.imaginaryMass)),
        imaginaryDamping(add("the imaginary part of the damping", model.imaginaryDamping)) {}

  std::vector<detail::NamedMatrix> matrices;
  Weights stiffness = Weights::unit(0);
  Weights mass = Weights::unit(1);
  Weights damping;
  Weights imaginaryStiffness;
  Weights imaginaryMass;
  Weights imaginaryDamping;

 private:
  Weights add(const char* name, const RCP<const CrsMatrix>& matrix) {
    if (matrix.is_null()) return {};
    matrices.push_back({name, matrix});
    return Weights::unit(matrices.size() - 1);
  }
};

}  // namespace

detail::Splitting detail::splittingAt(const SecondOrderModel& model, double omega) {
  requireFiniteNumber("omega", omega);
  requireFiniteNumber("the square of omega", omega * omega);
  requireFiniteNumber("the loss factor", model.lossFactor);
  requireFiniteNumber("the loss factor of the mass", model.massLossFactor);
  requireFiniteNumber("the Rayleigh coefficient of the mass", model.rayleighMass);
  requireFiniteNumber("the Rayleigh coefficient of the stiffness", model.rayleighStiffness);
  // The matrix is K - w^2 M + i losses(K, M, C), so the losses of imaginary parts are real.
  const auto losses = [&](const Weights& k, const Weights& m, const Weights& c) {
    const double ofMass = model.rayleighMass + omega * model.massLossFactor;
    return omega * (ofMass * m + model.rayleighStiffness * k + c) + model.lossFactor * k;
  };
  const ModelTerms terms(model);
  return {terms.stiffness,
          omega * omega * terms.mass +
              losses(terms.imaginaryStiffness, terms.imaginaryMass, terms.imaginaryDamping),
          losses(terms.stiffness, terms.mass, terms.damping) + terms.imaginaryStiffness -
              omega * omega * terms.imaginaryMass};
}

System System::fromSplitting(const RCP<const CrsMatrix>& w1, const RCP<const CrsMatrix>& w2,
                             const RCP<const CrsMatrix>& t) {
  return System(makeData({{"W1", w1}, {"W2", w2}, {"T", t}},
                         {Weights::unit(0), Weights::unit(1), Weights::unit(2)}));
}

System System::fromModel(const SecondOrderModel& model, double omega) {
  return System(makeData(ModelTerms(model).matrices, detail::splittingAt(model, omega),
                         /*isAssembled=*/false, model));
}

System System::fromParts(const RCP<const CrsMatrix>& real, const RCP<const CrsMatrix>& imaginary) {
  return System(makeData({{"the real part", real}, {"the imaginary part", imaginary}},
                         {Weights::unit(0), {}, Weights::unit(1)}, true));
}

System System::withNearNullSpace(const NearNullSpace& space) const {
  detail::checkNearNullSpace(space, *data_->map);
  auto data = std::make_shared<detail::SystemData>(*data_);
  data->nearNullSpace = space;
  return System(data);
}

const detail::SystemData& detail::dataOf(const System& system) { return *system.data_; }

RCP<const Map> System::getMap() const { return data_->map; }

RCP<const Map> System::getComplexMap() const { return data_->complexMap; }

}  // namespace Argand
