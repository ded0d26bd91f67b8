#include "argand/linalg/detail/ToTpetra.hpp"

#include <Teuchos_DefaultMpiComm.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Compatibility.hpp"

namespace Argand::detail {
namespace {

using LocalMatrix = CrsMatrix::local_matrix_device_type;

RCP<const Map> columnMap(const MatrixFamily& family, const Map& map, int parts) {
  std::vector<Offset> owned(localSize(map));
  for (Index row = 0; row < localSize(map); ++row) owned[row] = map.getGlobalElement(row);
  const auto all =
      toHost(HaloExchange<Offset>(family.halo, parts).extend(toDevice("Argand::indices", owned)));
  const std::vector<GlobalOrdinal> indices(all.begin(), all.end());
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              indices.data(), static_cast<LocalOrdinal>(indices.size()),
                              map.getIndexBase(), map.getComm()));
}

LocalMatrix localMatrix(const MatrixFamily& family, const Weights& weights, int parts) {
  const WeightedSum diagonal = family.diagonal(weights);
  const WeightedSum offDiagonal = family.offDiagonal(weights);
  const auto starts = family.starts;
  const auto columns = family.columns;
  const Offset rows = static_cast<Offset>(parts) * family.rows();
  const auto kept = KOKKOS_LAMBDA(Offset row, Offset at) {
    return columns(at) != row && (offDiagonal.real(at) != 0 || offDiagonal.imaginary(at) != 0);
  };
  const auto counts = allocate<Offset>("Argand::row starts", rows + 1);
  forEach(
      "Argand::countEntries", rows, KOKKOS_LAMBDA(Offset line) {
        const Offset row = line / parts;
        counts(line) = parts;
        for (Offset at = starts(row); at < starts(row + 1); ++at)
          counts(line) += parts * kept(row, at);
      });
  const Offset total = countsToStarts(counts);

  const LocalMatrix::row_map_type::non_const_type rowMap("Argand::row map", rows + 1);
  const LocalMatrix::index_type::non_const_type indices("Argand::columns", total);
  const LocalMatrix::values_type::non_const_type values("Argand::values", total);
  forEach(
      "Argand::sumEntries", rows, KOKKOS_LAMBDA(Offset line) {
        const Offset row = line / parts;
        Offset to = counts(line);
        const auto put = [&](Offset column, const WeightedSum& sum, Offset at) {
          for (int part = 0; part < parts; ++part, ++to) {
            indices(to) = static_cast<Index>(parts * column + part);
            const int sign = static_cast<int>(line % parts) - part;
            values(to) = sign == 0 ? sum.real(at) : sign * sum.imaginary(at);
          }
        };
        Offset at = starts(row);
        for (; at < starts(row + 1) && columns(at) < row; ++at) {
          if (kept(row, at)) put(columns(at), offDiagonal, at);
        }
        put(row, diagonal, row);
        for (; at < starts(row + 1); ++at) {
          if (kept(row, at)) put(columns(at), offDiagonal, at);
        }
        rowMap(line + 1) = to;
      });
  return {"Argand::matrix",
          static_cast<Index>(rows),
          parts * family.halo->size(),
          static_cast<LocalMatrix::size_type>(total),
          values,
          rowMap,
          indices};
}

}  // namespace

RCP<const Map> makeMap(const Partition& partition, int width) {
  const Teuchos::MpiComm<int> borrowed(Teuchos::opaqueWrapper(partition.comm()), 0);
  return Teuchos::rcp(new Map(partition.total() * width,
                              static_cast<std::size_t>(partition.owned()) * width, 0,
                              borrowed.duplicate()));
}

RCP<CrsMatrix> toTpetra(const MatrixFamily& family, const Weights& weights,
                        const RCP<const Map>& map, int parts) {
  return Teuchos::rcp(new CrsMatrix(localMatrix(family, weights, parts), map,
                                    columnMap(family, *map, parts), map, map));
}

}  // namespace Argand::detail
