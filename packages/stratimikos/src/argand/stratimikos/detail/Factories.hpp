#pragma once

#include <utility>

#include <Teuchos_VerboseObjectParameterListHelpers.hpp>
#include <Thyra_LinearOpWithSolveFactoryBase.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>

#include "argand/core/Parameters.hpp"
#include "argand/core/detail/Options.hpp"
#include "argand/stratimikos/detail/HostSystem.hpp"

namespace Argand::detail {

using ThyraSource = Thyra::LinearOpSourceBase<double>;

RCP<Thyra::LinearOpWithSolveFactoryBase<double>> makeSolverFactory(
    const RCP<const NearNullSpace>& space);
RCP<Thyra::PreconditionerFactoryBase<double>> makePreconditionerFactory(
    const RCP<const NearNullSpace>& space);

/// What the two factories share: their parameters, and which operators they take.
template <class Base>
class Factory : public Base {
 public:
  explicit Factory(const RCP<const NearNullSpace>& space) : space_(space) {}

  bool isCompatible(const ThyraSource& source) const override {
    return HostSystem::hasKnownLayout(source.getOp());
  }

  void setParameterList(const RCP<ParameterList>& list) override {
    const Options checked(withoutVerbosity(*list));
    list_ = list;
    if (list->isSublist("VerboseObject")) Teuchos::readVerboseObjectSublist(list.get(), this);
  }
  RCP<ParameterList> getNonconstParameterList() override { return list_; }
  RCP<const ParameterList> getParameterList() const override { return list_; }
  RCP<ParameterList> unsetParameterList() override { return std::exchange(list_, Teuchos::null); }

  RCP<const ParameterList> getValidParameters() const override {
    const auto valid = Teuchos::rcp(new ParameterList(Argand::getValidParameters()));
    addDefaults(*valid, ParameterList());
    Teuchos::setupVerboseObjectSublist(valid.get());
    return valid;
  }

 protected:
  Options options() const {
    const ParameterList given = list_.is_null() ? ParameterList() : withoutVerbosity(*list_);
    ParameterList list;
    addDefaults(list, given);
    return Options(list.setParameters(given));
  }

  HostSystem hostSystem(const ThyraSource& source) const { return {source.getOp(), space_}; }

 private:
  /// Sets in `list` the defaults that differ from Solver's.
  virtual void addDefaults(ParameterList& /*list*/, const ParameterList& /*given*/) const {}

  static ParameterList withoutVerbosity(ParameterList list) {
    list.remove("VerboseObject", /*throwIfNotExists=*/false);
    return list;
  }

  RCP<const NearNullSpace> space_;
  RCP<ParameterList> list_;
};

}  // namespace Argand::detail
