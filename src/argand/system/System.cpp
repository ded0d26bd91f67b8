#include "argand/system/System.hpp"

#include "argand/linalg/ComplexVector.hpp"
#include "argand/system/detail/Modes.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace Argand {
namespace {

using detail::Weights;

std::shared_ptr<detail::SystemData> makeData(std::vector<detail::NamedMatrix> matrices,
                                             const detail::Splitting& splitting,
                                             bool isAssembled = false) {
  const auto map = detail::commonMap(matrices);
  return std::make_shared<detail::SystemData>(detail::SystemData{
      std::move(matrices), splitting, isAssembled, map, makeComplexMap(*map), {}});
}

std::shared_ptr<detail::SystemData> makeData(const SecondOrderModel& given) {
  const auto model = std::make_shared<const detail::FrequencyModel>(given);
  return std::make_shared<detail::SystemData>(detail::SystemData{
      model->matrices(), {}, false, model->map(), makeComplexMap(*model->map()), {}, model});
}

}  // namespace

System detail::withoutFrequency(const SecondOrderModel& model) { return System(makeData(model)); }

System System::fromSplitting(const RCP<const CrsMatrix>& w1, const RCP<const CrsMatrix>& w2,
                             const RCP<const CrsMatrix>& t) {
  return System(makeData({{"W1", w1}, {"W2", w2}, {"T", t}},
                         {Weights::unit(0), Weights::unit(1), Weights::unit(2)}));
}

System System::fromModel(const SecondOrderModel& model, double omega) {
  const auto data = makeData(model);
  data->splitting = data->model->at(omega);
  return System(data);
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
