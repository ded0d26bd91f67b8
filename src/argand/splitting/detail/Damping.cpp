#include "argand/splitting/detail/Damping.hpp"

#include <cmath>

#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/RowSums.hpp"
#include "argand/linalg/detail/Spectrum.hpp"
#include "argand/system/detail/FindMass.hpp"

namespace Argand::detail {
namespace {

constexpr double widestSpread = 30;

/// Whether T is mostly a small multiple of W1, with too little of W2 to damp the smooth modes.
/// Those are slow to find by iteration, so T is fitted to a W1 + b W2 on the rough vector `x`.
bool isHysteretic(const MatrixFamily& family, const Splitting& splitting, const ConstVector& x) {
  MPI_Comm comm = family.comm();
  const LinearMap scale = jacobi(family, splitting.w1 + splitting.w2);
  const auto image = [&](const Weights& weights) {
    const Vector y = times(family, weights, x);
    scale(y, y);
    return y;
  };
  const Vector stiffness = image(splitting.w1);
  const Vector mass = image(splitting.w2);
  const Vector damping = image(splitting.t);
  const double size = norm(comm, damping);
  if (!(size > 3 * norm(comm, mass))) return false;
  const auto remove = [&](const ConstVector& direction, const Vector& from) {
    const double square = dot(comm, direction, direction);
    const double share = square > 0 ? dot(comm, direction, from) / square : 0;
    combine(-share, direction, 1, from);
    return share;
  };
  remove(stiffness, mass);
  const double lossFactor = remove(stiffness, damping);
  if (lossFactor > 0.5 || norm(comm, damping) > 0.8 * size) return false;
  const double b = remove(mass, damping);
  return b < 0.1 || norm(comm, damping) > 0.5 * b * norm(comm, mass);
}

}  // namespace

Damping classifyDamping(const MatrixFamily& family, const Splitting& splitting) {
  const Timer timer("classify damping");
  MPI_Comm comm = family.comm();
  const Weights& t = splitting.t;
  const DiagonalSigns signs = diagonalSigns(family, t);
  if (signs.negative > 0) return Damping::Indefinite;
  if (signs.zero > 0) {
    const bool isIndefinite =
        !family.isDiagonal(t) && lowestScaledEigenvalue(family, t, 20) < -1e-5;
    return isIndefinite ? Damping::Indefinite : Damping::Singular;
  }
  if (splitting.w2 == Weights{}) return Damping::Suitable;

  const Vector x = randomVector(family.rows(), family.partition().first());
  if (!family.isDiagonal(t) && isHysteretic(family, splitting, x)) return Damping::Hysteretic;
  const LinearMap damping = realProduct(family, t);
  const LinearMap sum = realProduct(family, t + splitting.w2);
  const Vector y = makeVector(x.size());
  const Vector rough = makeVector(x.size());
  const WeightedSum diagonal = family.diagonal(t + splitting.w2);
  // Scaled, so that no penalty row or choice of units outweighs the rest.
  forEach(
      "Argand::scaleStart", x.size(), KOKKOS_LAMBDA(Offset row) {
        const double scale = diagonal.real(row) > 0 ? 1 / sqrt(diagonal.real(row)) : 0;
        rough(row) = scale * x(row);
        x(row) = scale + 0.1 * rough(row);
      });
  const auto energy = [&](const LinearMap& matrix) {
    matrix(rough, y);
    return dot(comm, rough, y);
  };
  const double least = energy(damping) / energy(sum) / widestSpread;
  const LinearMap scale = jacobi(family, t + splitting.w2);
  double lowest = lowestEigenvalue(comm, damping, sum, scale, x, {30, 1e-3, least});
  // From a smooth start the descent can rest on a smooth mode, and miss a null space as rough as
  // that of a curl.
  if (lowest > least)
    lowest = lowestEigenvalue(comm, damping, sum, scale, rough, {20, 1e-3, least});
  if (lowest < -1e-8 * std::abs(least)) return Damping::Indefinite;
  return lowest > least ? Damping::Suitable : Damping::Singular;
}

}  // namespace Argand::detail
