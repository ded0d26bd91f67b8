#pragma once
// A host code's side of Stratimikos: its operator in one of the layouts, and its vectors.

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultScaledAdjointLinearOp.hpp>
#include <Thyra_ProductMultiVectorBase.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include "argand/stratimikos/Stratimikos.hpp"
#include "support/Distributed.hpp"

namespace Argand::test {

using HostOperator = RCP<const Thyra::LinearOpBase<double>>;
using HostVectors = RCP<Thyra::MultiVectorBase<double>>;

inline HostOperator wrap(const RCP<const Operator>& op) { return Thyra::createConstLinearOp(op); }

inline HostOperator blocked(const HostOperator& w, const HostOperator& t) {
  return Thyra::block2x2(w, Thyra::scale(-1.0, t), t, w);
}

inline RCP<Thyra::LinearOpWithSolveFactoryBase<double>> makeFactory(
    const ParameterList& parameters, const RCP<const NearNullSpace>& space = Teuchos::null) {
  Stratimikos::DefaultLinearSolverBuilder builder;
  registerWithStratimikos(builder, space);
  builder.setParameterList(Teuchos::parameterList(parameters));
  return builder.createLinearSolveStrategy("");
}

/// The Tpetra vectors inside a host's: one if it interleaves, else the real and the imaginary part.
inline std::vector<RCP<MultiVector>> partsOf(const HostVectors& vectors) {
  using Extraction =
      Thyra::TpetraOperatorVectorExtraction<double, LocalOrdinal, GlobalOrdinal, Node>;
  const auto product = Teuchos::rcp_dynamic_cast<Thyra::ProductMultiVectorBase<double>>(vectors);
  if (product.is_null()) return {Extraction::getTpetraMultiVector(vectors)};
  return {Extraction::getTpetraMultiVector(product->getNonconstMultiVectorBlock(0)),
          Extraction::getTpetraMultiVector(product->getNonconstMultiVectorBlock(1))};
}

inline HostVectors toHost(const Dense& z, const RCP<const Thyra::VectorSpaceBase<double>>& space) {
  HostVectors vectors = Thyra::createMembers(space, z.columns());
  const auto parts = partsOf(vectors);
  if (parts.size() == 1) {
    parts[0]->assign(scatterComplex(z, parts[0]->getMap()));
  } else {
    parts[0]->assign(scatter(z, parts[0]->getMap()));
    parts[1]->assign(scatter(-i * z, parts[1]->getMap()));
  }
  return vectors;
}

inline Dense fromHost(const HostVectors& vectors) {
  const auto parts = partsOf(vectors);
  return parts.size() == 1 ? gatherComplex(*parts[0]) : gather(*parts[0]) + i * gather(*parts[1]);
}

}  // namespace Argand::test
