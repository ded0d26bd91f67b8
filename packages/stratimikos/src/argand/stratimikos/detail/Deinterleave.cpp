#include "argand/stratimikos/detail/Deinterleave.hpp"

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/Redistribute.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {
namespace {

struct RealParts {
  RCP<const Map> unknowns;
  Array<const Index> unknownOf;  ///< for each local index; negative for an imaginary part
};

RealParts realPartsOf(const Map& map, GlobalOrdinal base) {
  std::vector<GlobalOrdinal> indices;
  std::vector<Index> unknownOf(localSize(map), -1);
  for (Index k = 0; k < localSize(map); ++k) {
    const GlobalOrdinal place = map.getGlobalElement(k) - base;
    if (place % 2 != 0) continue;
    unknownOf[k] = static_cast<Index>(indices.size());
    indices.push_back(base + place / 2);
  }
  return {
      Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(), indices.data(),
                           static_cast<Index>(indices.size()), base, map.getComm())),
      toDevice("Argand::real parts", unknownOf)};
}

/// The rows of the real (0) or the imaginary (1) parts, in the columns of the real parts.
RCP<const CrsMatrix> block(const CrsMatrix& paired, int part, const RCP<const Map>& unknowns,
                           const RealParts& columns) {
  using Local = CrsMatrix::local_matrix_device_type;
  const Local from = paired.getLocalMatrixDevice();
  const auto unknownOf = columns.unknownOf;
  const Index rows = localSize(*unknowns);
  const auto counts = allocate<Offset>("Argand::row starts", rows + 1);
  forEach(
      "Argand::countBlock", rows, KOKKOS_LAMBDA(Offset row) {
        counts(row) = 0;
        for (auto at = from.graph.row_map(2 * row + part);
             at < from.graph.row_map(2 * row + part + 1); ++at) {
          counts(row) += unknownOf(from.graph.entries(at)) >= 0 ? 1 : 0;
        }
      });
  const Offset total = countsToStarts(counts);
  const Local::row_map_type::non_const_type starts("Argand::row map", rows + 1);
  const Local::index_type::non_const_type indices("Argand::columns", total);
  const Local::values_type::non_const_type values("Argand::values", total);
  forEach(
      "Argand::copyBlock", rows, KOKKOS_LAMBDA(Offset row) {
        Offset to = counts(row);
        for (auto at = from.graph.row_map(2 * row + part);
             at < from.graph.row_map(2 * row + part + 1); ++at) {
          const Index column = unknownOf(from.graph.entries(at));
          if (column < 0) continue;
          indices(to) = column;
          values(to++) = from.values(at);
        }
        starts(row + 1) = to;
      });
  const Local local("Argand::block", rows, localSize(*columns.unknowns),
                    static_cast<Local::size_type>(total), values, starts, indices);
  return Teuchos::rcp(new CrsMatrix(local, unknowns, columns.unknowns, unknowns, unknowns));
}

}  // namespace

System deinterleave(const RCP<const CrsMatrix>& matrix) {
  const RCP<const Map> domain = matrix->getDomainMap();
  const auto size = domain->getGlobalNumElements();
  if (size != matrix->getRangeMap()->getGlobalNumElements() || size % 2 != 0) {
    throw InputError(text("the host's matrix is ", matrix->getRangeMap()->getGlobalNumElements(),
                          " x ", size, ", but a real block form is square and of even size"));
  }
  const GlobalOrdinal base = domain->getIndexBase();
  const RCP<const Map> unknowns = realPartsOf(*domain, base).unknowns;
  const RCP<const Map> pairs = makeComplexMap(*unknowns);
  const Tpetra::Import<LocalOrdinal, GlobalOrdinal, Node> plan(domain, pairs);
  if (anyRank(rawComm(*domain->getComm()), !plan.isLocallyComplete()) ||
      pairs->getGlobalNumElements() != size) {
    throw InputError(
        "the host's matrix is not interleaved: its indices must come in pairs 2k and 2k + 1, "
        "counted from the index base");
  }
  const auto paired = movedTo(pairs, pairs, matrix, "the host's matrix");
  const RealParts columns = realPartsOf(*paired->getColMap(), base);
  return System::fromParts(block(*paired, 0, unknowns, columns),
                           block(*paired, 1, unknowns, columns));
}

}  // namespace Argand::detail
