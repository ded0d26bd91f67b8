#include "argand/sweep/detail/Frame.hpp"

#include "argand/core/detail/Collective.hpp"

namespace Argand::detail {
namespace {

/// Raises `sizes` to the values that `load` prescribes in the pinned rows, over `scale`.
void includePrescribed(const RowScales& scales, const ConstVector& load, double scale,
                       const Vector& sizes) {
  const auto rows = scales.pinnedRows;
  const Vector diagonal = scales.diagonal;
  forEach(
      "Argand::includePrescribed", rows.size(), KOKKOS_LAMBDA(Offset k) {
        const Offset row = rows(k);
        const double value = (fabs(load(2 * row)) + fabs(load(2 * row + 1))) / diagonal(row);
        sizes(row) = fmax(sizes(row), value / scale);
      });
}

/// The size of each driven unknown for a unit load on the other rows; zero for other unknowns.
Vector drivenSizes(const SystemData& system, const MatrixFamily& family, const RowScales& scales,
                   const std::vector<ConstVector>& loads) {
  const Vector sizes = filled<double>("Argand::driven sizes", family.rows(), 0);
  for (std::size_t j = 0; j < loads.size() && scales.hasPinnedRows; ++j) {
    const double load = AnswerTest(system, family, scales, loads[j]).load(Balanced);
    if (load > 0) includePrescribed(scales, loads[j], load, sizes);
  }
  return sizes;
}

double countPositive(MPI_Comm comm, const ConstVector& values) {
  return sumAll(comm,
                sumOver(
                    "Argand::countPositive", values.size(),
                    KOKKOS_LAMBDA(Offset row, double& sum) { sum += values(row) > 0 ? 1 : 0; }));
}

/// The driven rows together then weigh no more than the others.
void setUnits(const Frame& frame, const RowScales& scales, const ConstVector& sizes, double count) {
  const Vector rows = frame.rows;
  const Vector columns = frame.columns;
  const Vector isDriven = frame.isDriven;
  const Vector balance = scales.balance;
  const Vector diagonal = scales.diagonal;
  forEach(
      "Argand::setFrame", rows.size(), KOKKOS_LAMBDA(Offset row) {
        isDriven(row) = sizes(row) > 0 ? 1 : 0;
        columns(row) = sizes(row) > 0 ? sqrt(count) * sizes(row) : balance(row);
        rows(row) = sizes(row) > 0 ? 1 / diagonal(row) / columns(row) : balance(row);
      });
}

}  // namespace

Frame::Frame(const SystemData& highest, const MatrixFamily& family,
             const std::vector<ConstVector>& loads)
    : rows(makeVector(family.rows())),
      columns(makeVector(family.rows())),
      isDriven(makeVector(family.rows())) {
  MPI_Comm comm = family.comm();
  const RowScales high(family, highest.splitting.matrix());
  const Vector sizes = drivenSizes(highest, family, high, loads);
  const double count = countPositive(comm, sizes);
  hasDrivenRows = count > 0;
  setUnits(*this, high, sizes, count);
}

}  // namespace Argand::detail
