#include <MueLu_CreateTpetraPreconditioner.hpp>

#include "argand/core/Error.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/spd/detail/Factorization.hpp"
#include "argand/spd/detail/MueLuScope.hpp"
#include "argand/spd/detail/TrilinosInverses.hpp"
#include "argand/spd/detail/XpetraMatrices.hpp"

namespace Argand::detail {
namespace {

using MueLuSmoother = MueLu::SmootherBase<double, LocalOrdinal, GlobalOrdinal, Node>;
using XpetraVectors = Xpetra::MultiVector<double, LocalOrdinal, GlobalOrdinal, Node>;

/// Argand's direct solver on MueLu's coarsest level. MueLu's own is Amesos2's KLU2, which in
/// Debian's Trilinos 13.2 silently leaves out the solve with L on more than one rank.
class CoarseSolver : public MueLuSmoother {
 public:
  CoarseSolver(const MatrixFamily& matrix, const std::string& package)
      : factors_(Factorization<double, 1>::analyse(matrix, package)) {
    factors_->factor(matrix, Weights::unit(0), {});
  }

  void Apply(XpetraVectors& x, const XpetraVectors& b, bool /*zeroGuess*/) const override {
    for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
      factors_->solve(readColumn(Xpetra::toTpetra(b), j).data(),
                      writeColumn(Xpetra::toTpetra(x), j).data());
    }
  }
  std::size_t getNodeSmootherComplexity() const override {
    return static_cast<std::size_t>(factors_->cost().entries);
  }

 private:
  std::unique_ptr<Factorization<double, 1>> factors_;
};

void replaceCoarseSolver(MueLu::Level& coarsest, const std::string& package) {
  const auto matrix = coarsest.Get<RCP<XpetraMatrix>>("A");
  // Repartitioning may have left this rank out.
  if (matrix.is_null()) return;
  const RCP<const CrsMatrix> tpetra = asTpetra(*matrix);
  const auto family = makeFamily({{"MueLu's coarsest matrix", tpetra}}, tpetra->getDomainMap());
  coarsest.Set<RCP<MueLuSmoother>>("PreSmoother", Teuchos::rcp(new CoarseSolver(family, package)));
  if (coarsest.IsAvailable("PostSmoother"))
    coarsest.Delete("PostSmoother", MueLu::NoFactory::get());
}

RCP<MultiVector> asMultiVector(const Modes& modes, const RCP<const Map>& map) {
  const auto vectors = Teuchos::rcp(new MultiVector(map, modes.count));
  for (int j = 0; j < modes.count; ++j) {
    const auto column = writeColumn(*vectors, j);
    forEach(
        "Argand::copyMode", column.size(),
        KOKKOS_LAMBDA(Offset row) { column(row) = modes.values(row * modes.count + j); });
  }
  return vectors;
}

}  // namespace

RCP<const Operator> makeMueLuCycle(const RCP<CrsMatrix>& matrix, const NodeLayout& layout,
                                   const ParameterList& overrides,
                                   const std::string& directSolver) {
  ParameterList list;
  list.set("coarse: max size", 500);
  if (!overrides.isParameter("smoother: type")) {
    // Unlike Gauss-Seidel, Chebyshev smoothing does not weaken with more ranks.
    list.set("smoother: type", "CHEBYSHEV");
    list.sublist("smoother: params")
        .set("chebyshev: degree", 2)
        .set("chebyshev: ratio eigenvalue", 7.0);
  }
  const bool ownCoarseSolver = !overrides.isParameter("coarse: type");
  if (ownCoarseSolver) list.set("coarse: type", "RELAXATION");
  list.setParameters(overrides);
  addMueLuDefaults(list);
  if (layout.blockSize > 1 || layout.modes.count > 1) {
    list.set("number of equations", layout.blockSize);
  }
  if (list.get("number of equations", 1) == layout.blockSize) {
    list.sublist("user data").set("Nullspace", asMultiVector(layout.modes, matrix->getDomainMap()));
  }
  const auto cycle = settingUpMueLu(*matrix->getComm(), [&] {
    return MueLu::CreateTpetraPreconditioner(RCP<Operator>(matrix), list);
  });
  const auto hierarchy = cycle->GetHierarchy();
  if (ownCoarseSolver)
    replaceCoarseSolver(*hierarchy->GetLevel(hierarchy->GetNumLevels() - 1), directSolver);
  return cycle;
}

MueLuCoarsening coarsenOnce(const RCP<CrsMatrix>& matrix, const NodeLayout& layout,
                            const ParameterList& overrides) {
  ParameterList list = overrides;
  list.set("number of equations", layout.blockSize).set("max levels", 2).set("coarse: max size", 1);
  list.set("smoother: pre or post", "none")
      .set("coarse: type", "none")
      .set("repartition: enable", false);
  // Only a hierarchy that is meant for reuse keeps its coarse near null space.
  list.set("reuse: type", "tP");
  addMueLuDefaults(list);
  RCP<const MueLu::FactoryBase> tentative;
  const auto hierarchy = settingUpMueLu(*matrix->getComm(), [&] {
    MueLu::ParameterListInterpreter<double, LocalOrdinal, GlobalOrdinal, Node> interpreter(
        list, matrix->getComm());
    const auto levels = interpreter.CreateHierarchy();
    MueLu::Level& fine = *levels->GetLevel(0);
    fine.Set("A", asXpetra(matrix));
    fine.Set("Nullspace", Xpetra::toXpetra(asMultiVector(layout.modes, matrix->getDomainMap())));
    interpreter.SetupHierarchy(*levels);
    tentative = interpreter.GetFactoryManager(1)->GetFactory("Ptent");
    return levels;
  });
  if (hierarchy->GetNumLevels() < 2) return {};
  MueLu::Level& coarse = *hierarchy->GetLevel(1);
  if (!coarse.IsAvailable("Nullspace", tentative.get())) {
    throw ParameterError(
        "complex multigrid needs a \"MueLu/multigrid algorithm\" that aggregates, such as sa");
  }
  const auto modes = coarse.Get<RCP<XpetraVectors>>("Nullspace", tentative.get());
  return {asTpetra(*coarse.Get<RCP<XpetraMatrix>>("P")),
          Teuchos::rcp(new MultiVector(Xpetra::toTpetra(*modes)))};
}

}  // namespace Argand::detail
