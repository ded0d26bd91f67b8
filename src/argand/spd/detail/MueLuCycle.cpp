#include <MueLu_CreateTpetraPreconditioner.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/core/detail/TrilinosMessage.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/spd/detail/Factorization.hpp"
#include "argand/spd/detail/TrilinosInverses.hpp"

namespace Argand::detail {
namespace {

using Smoother = MueLu::SmootherBase<double, LocalOrdinal, GlobalOrdinal, Node>;
using Conversions = MueLu::Utilities<double, LocalOrdinal, GlobalOrdinal, Node>;
using XpetraVectors = Xpetra::MultiVector<double, LocalOrdinal, GlobalOrdinal, Node>;
using XpetraMatrix = Xpetra::Matrix<double, LocalOrdinal, GlobalOrdinal, Node>;

/// Argand's direct solver on MueLu's coarsest level. MueLu's own is Amesos2's KLU2, which in
/// Debian's Trilinos 13.2 silently leaves out the solve with L on more than one rank.
class CoarseSolver : public Smoother {
 public:
  explicit CoarseSolver(const RCP<const Argand::CrsMatrix>& matrix)
      : factors_(Factorization<double, 1>::analyse(
            makeFamily({{"MueLu's coarsest matrix", matrix}}, matrix->getDomainMap()), "auto")) {
    factors_->factor(Weights::unit(0), {});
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

void replaceCoarseSolver(MueLu::Level& coarsest) {
  const auto matrix = coarsest.Get<RCP<XpetraMatrix>>("A");
  // Repartitioning may have left this rank out.
  if (matrix.is_null()) return;
  coarsest.Set<RCP<Smoother>>("PreSmoother",
                              Teuchos::rcp(new CoarseSolver(Conversions::Op2TpetraCrs(matrix))));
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

template <class Work>
auto settingUp(const Work& work) {
  const Timer timer("MueLu set-up");
  try {
    return work();
  } catch (const Teuchos::Exceptions::InvalidParameter& error) {
    throw ParameterError("MueLu refused its sublist: " + trilinosMessage(error));
  } catch (const std::exception& error) {
    throw NumericalError("MueLu's set-up failed: " + trilinosMessage(error));
  }
}

}  // namespace

RCP<const Operator> makeMueLuCycle(const RCP<CrsMatrix>& matrix, const NodeLayout& layout,
                                   const ParameterList& overrides) {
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
  list.get("verbosity", "none");
  if (layout.blockSize > 1 || layout.modes.count > 1) {
    list.set("number of equations", layout.blockSize);
  }
  if (list.get("number of equations", 1) == layout.blockSize) {
    list.sublist("user data").set("Nullspace", asMultiVector(layout.modes, matrix->getDomainMap()));
  }
  const auto cycle =
      settingUp([&] { return MueLu::CreateTpetraPreconditioner(RCP<Operator>(matrix), list); });
  const auto hierarchy = cycle->GetHierarchy();
  if (ownCoarseSolver) replaceCoarseSolver(*hierarchy->GetLevel(hierarchy->GetNumLevels() - 1));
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
  list.get("verbosity", "none");
  RCP<const MueLu::FactoryBase> tentative;
  const auto hierarchy = settingUp([&] {
    MueLu::ParameterListInterpreter<double, LocalOrdinal, GlobalOrdinal, Node> interpreter(
        list, matrix->getComm());
    const auto levels = interpreter.CreateHierarchy();
    MueLu::Level& fine = *levels->GetLevel(0);
    fine.Set("A", MueLu::TpetraCrs_To_XpetraMatrix(matrix));
    fine.Set("Nullspace", MueLu::TpetraMultiVector_To_XpetraMultiVector(
                              asMultiVector(layout.modes, matrix->getDomainMap())));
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
  return {Conversions::Op2TpetraCrs(coarse.Get<RCP<XpetraMatrix>>("P")),
          Teuchos::rcp(new MultiVector(Xpetra::toTpetra(*modes)))};
}

}  // namespace Argand::detail
