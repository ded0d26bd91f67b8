#include "argand/stratimikos/Stratimikos.hpp"

#include <Teuchos_AbstractFactory.hpp>

#include "argand/stratimikos/detail/Factories.hpp"

namespace Argand {
namespace {

template <class Factory>
class Maker : public Teuchos::AbstractFactory<Factory> {
 public:
  using Make = RCP<Factory> (*)(const RCP<const NearNullSpace>&);

  Maker(Make make, const RCP<const NearNullSpace>& space) : make_(make), space_(space) {}
  RCP<Factory> create() const override { return make_(space_); }

 private:
  Make make_;
  RCP<const NearNullSpace> space_;
};

}  // namespace

void registerWithStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder,
                             const RCP<const NearNullSpace>& space) {
  builder.setLinearSolveStrategyFactory(Teuchos::rcp(new Maker(detail::makeSolverFactory, space)),
                                        "Argand");
  builder.setPreconditioningStrategyFactory(
      Teuchos::rcp(new Maker(detail::makePreconditionerFactory, space)), "Argand");
}

}  // namespace Argand
