#include "argand/system/detail/ComplexCoefficients.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Hash.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/ComplexRows.hpp"
#include "argand/linalg/detail/Packing.hpp"
#include "argand/linalg/detail/Vectors.hpp"

namespace Argand::detail {
namespace {

/// 1 for the rows, ghosts included, whose couplings are more than about 10 degrees from real.
Vector flagComplexRows(const MatrixFamily& family, const ComplexRows& rows) {
  const Vector flags = makeVector(family.halo->size());
  forEach(
      "Argand::flagComplexRows", family.rows(),
      KOKKOS_LAMBDA(Offset row) { flags(row) = rows.squaredPhase(row).real() < 0.94 ? 1 : 0; });
  HaloExchange<double>(family.halo, 1).fillGhosts(flags);
  return flags;
}

/// Gives the rows with a negative `mass` the mean ratio of mass to stiffness of the others.
void completeMass(MPI_Comm comm, const ConstVector& stiffness, const Vector& mass) {
  double sums[] = {
      sumOver(
          "Argand::countMasses", mass.size(),
          KOKKOS_LAMBDA(Offset row, double& count) { count += mass(row) > 0 ? 1 : 0; }),
      sumOver(
          "Argand::sumMasses", mass.size(), KOKKOS_LAMBDA(Offset row, double& sum) {
            if (mass(row) > 0) sum += fmin(1, mass(row) / stiffness(row));
          })};
  sumAll(comm, sums, 2);
  const double typical = sums[0] > 0 ? sums[1] / sums[0] : 1e-3;
  forEach(
      "Argand::completeMass", mass.size(), KOKKOS_LAMBDA(Offset row) {
        if (mass(row) < 0) mass(row) = typical * stiffness(row);
      });
}

}  // namespace

bool hasComplexCoefficients(const MatrixFamily& family, const Weights& matrix) {
  // A layer of one cell around a square of 400 cells a side has that share of the rows.
  constexpr double leastShare = 0.01;
  WeightedSum entries = family.offDiagonal(matrix);
  if (extractPhase(entries)) return false;
  const ComplexRows rows(family, matrix);
  const Index owned = family.rows();
  const Offset samples = std::min(owned, 2000);
  const auto sample = [&](const auto& measure) {
    return sumAll(family.comm(),
                  sumOver(
                      "Argand::samplePhases", samples, KOKKOS_LAMBDA(Offset k, double& sum) {
                        sum +=
                            measure(rows.squaredPhase(static_cast<Offset>(hashBits(k, 0) % owned)));
                      }));
  };
  const double all = sumAll(family.comm(), static_cast<double>(samples));
  const double mixed =
      sample(KOKKOS_LAMBDA(const Coupling& phase) { return Kokkos::abs(phase) < 0.7 ? 1.0 : 0.0; });
  const double turned =
      sample(KOKKOS_LAMBDA(const Coupling& phase) { return phase.real() < -0.5 ? 1.0 : 0.0; });
  // If nearly all rows are turned alike, that is a loss factor, and the real part keeps its shape.
  return mixed > leastShare * all || (turned > leastShare * all && turned < (1 - leastShare) * all);
}

RealGuide findRealGuide(const MatrixFamily& family, const Weights& matrix,
                        const Array<const double>& constant) {
  const Timer timer("find splitting");
  const ComplexRows rows(family, matrix);
  const WeightedSum diagonal = family.diagonal(matrix);
  const Vector isComplex = flagComplexRows(family, rows);
  const ConstVector field = HaloExchange<double>(family.halo, 1).extend(constant);
  const Vector entries = filled<double>("Argand::entries", family.columns.size(), 0);
  const Vector stiffness = makeVector(family.rows());
  const Vector mass = makeVector(family.rows());
  forEach(
      "Argand::findRealGuide", family.rows(), KOKKOS_LAMBDA(Offset row) {
        const Coupling own(diagonal.real(row), diagonal.imaginary(row));
        Coupling pull = 0;
        double sum = 0;
        double size = 0;
        rows.visit(row, [&](Offset at, Index column, const Coupling& entry, double modulus) {
          entries(at) = isComplex(row) + isComplex(column) > 0 ? -modulus : entry.real();
          const double ratio = field(column) / field(row);
          sum -= entries(at) * ratio;
          pull -= entry * ratio;
          size += modulus;
        });
        // A stiffness annihilates constants. What is left of the row is minus its mass, unless a
        // support adds to it.
        const Coupling rest = own - pull;
        const double support =
            isComplex(row) > 0 ? Kokkos::abs(own) - Kokkos::abs(pull) : rest.real();
        const bool isSupported = support > (isComplex(row) > 0 ? size : 0.05 * size) || !(sum > 0);
        stiffness(row) = fmax(sum, 0) + (isSupported ? fabs(support) : 0);
        if (!(stiffness(row) > 0)) stiffness(row) = Kokkos::abs(own) + size;
        mass(row) = size == 0 ? 0 : isComplex(row) > 0 || isSupported ? -1 : fmax(0, -rest.real());
      });
  completeMass(family.comm(), stiffness, mass);
  return {{stiffness, entries, false}, {mass, {}, true}};
}

}  // namespace Argand::detail
