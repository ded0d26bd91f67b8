#include "argand/linalg/detail/Vectors.hpp"

#include <algorithm>
#include <cmath>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Hash.hpp"
#include "argand/linalg/kernels/VectorKernels.hpp"

namespace Argand::detail {
namespace {

using Complex = std::complex<double>;
constexpr int groupSize = 6;

/// Calls `work(std::integral_constant<int, count>)` for a count from 1 to groupSize.
template <int Count = groupSize, class Work>
void withCount(std::size_t count, const Work& work) {
  if constexpr (Count > 1) {
    if (count < Count) return withCount<Count - 1>(count, work);
  }
  work(std::integral_constant<int, Count>{});
}

Factor<double> factor(Complex value) { return {value.real(), value.imag()}; }

template <int Parts>
void combineInGroups(const std::vector<Complex>& a, const std::vector<ConstVector>& x, Complex b,
                     const Vector& y) {
  for (std::size_t first = 0; first < x.size(); first += groupSize) {
    withCount(x.size() - first, [&](auto count) {
      Combination<count> kernel{{}, {}, factor(first == 0 ? b : 1), y.data()};
      for (int k = 0; k < count; ++k) {
        kernel.a[k] = factor(a[first + k]);
        kernel.x[k] = x[first + k].data();
      }
      forEachPacket<double, Parts>("Argand::combine", y.size() / Parts, kernel);
    });
  }
}

template <int Parts>
void localDots(const std::vector<ConstVector>& x, const ConstVector& y, Complex* results) {
  for (std::size_t first = 0; first < x.size(); first += groupSize) {
    withCount(x.size() - first, [&](auto count) {
      InnerProducts<count> kernel{{}, y.data()};
      for (int k = 0; k < count; ++k) kernel.x[k] = x[first + k].data();
      const auto sums =
          sumPackets<double, Parts, 2 * count>("Argand::dots", y.size() / Parts, kernel);
      for (int k = 0; k < count; ++k) results[first + k] = {sums.of[2 * k], sums.of[2 * k + 1]};
    });
  }
}

}  // namespace

Vector randomVector(std::size_t size, Offset first, int stream) {
  const Vector x = makeVector(size);
  forEach(
      "Argand::randomVector", size,
      KOKKOS_LAMBDA(Offset k) { x(k) = hashToUnit(first + k, ~std::uint64_t(stream)); });
  return x;
}

Vector partOf(const ConstVector& z, int part) {
  const Vector values = makeVector(z.size() / 2);
  forEach(
      "Argand::takePart", values.size(), KOKKOS_LAMBDA(Offset k) { values(k) = z(2 * k + part); });
  return values;
}

Vector complexOf(const ConstVector& real, const ConstVector& imaginary) {
  const Vector z = makeVector(2 * real.size());
  forEach(
      "Argand::complexOf", real.size(), KOKKOS_LAMBDA(Offset k) {
        z(2 * k) = real(k);
        z(2 * k + 1) = imaginary(k);
      });
  return z;
}

void copy(const ConstVector& x, const Vector& y) { Kokkos::deep_copy(y, x); }

void setZero(const Vector& y) { Kokkos::deep_copy(y, 0.0); }

void scaleRows(const ConstVector& factors, const ConstVector& x, const Vector& y) {
  if (factors.size() == 0) return copy(x, y);
  forEach(
      "Argand::scaleRows", y.size() / 2, KOKKOS_LAMBDA(Offset row) {
        y(2 * row) = factors(row) * x(2 * row);
        y(2 * row + 1) = factors(row) * x(2 * row + 1);
      });
}

void unscaleRows(const ConstVector& factors, const ConstVector& x, const Vector& y) {
  if (factors.size() == 0) return copy(x, y);
  forEach(
      "Argand::unscaleRows", y.size() / 2, KOKKOS_LAMBDA(Offset row) {
        y(2 * row) = x(2 * row) / factors(row);
        y(2 * row + 1) = x(2 * row + 1) / factors(row);
      });
}

double spreadOfRatios(MPI_Comm comm, const ConstVector& one, const ConstVector& other) {
  const auto largestRatio = [&](const ConstVector& above, const ConstVector& below) {
    return maxAll(comm, maxOver(
                            "Argand::spreadOfRatios", above.size(), KOKKOS_LAMBDA(Offset row) {
                              if (above(row) == 0 && below(row) == 0) return 0.0;
                              const double ratio = above(row) / below(row);
                              return below(row) != 0 && ratio > 0 ? ratio : 1e150;
                            }));
  };
  return largestRatio(one, other) * largestRatio(other, one);
}

void combine(Complex a, const ConstVector& x, Complex b, const Vector& y) {
  const Combination<1> kernel{{factor(a)}, {x.data()}, factor(b), y.data()};
  if (a.imag() == 0 && b.imag() == 0) {
    forEachPacket<double, 1>("Argand::combine", y.size(), kernel);
  } else {
    forEachPacket<double, 2>("Argand::combine", y.size() / 2, kernel);
  }
}

void combineAll(const std::vector<Complex>& a, const std::vector<ConstVector>& x, Complex b,
                const Vector& y) {
  const auto isReal = [](Complex value) { return value.imag() == 0; };
  if (x.empty()) {
    if (b == 1.0) return;
    b == 0.0 ? setZero(y) : combine(b, y, 0, y);
  } else if (isReal(b) && std::all_of(a.begin(), a.end(), isReal)) {
    combineInGroups<1>(a, x, b, y);
  } else {
    combineInGroups<2>(a, x, b, y);
  }
}

double dot(MPI_Comm comm, const ConstVector& x, const ConstVector& y) {
  const InnerProducts<1> kernel{{x.data()}, y.data()};
  return sumAll(comm, sumPackets<double, 1, 2>("Argand::dot", y.size(), kernel).of[0]);
}

double norm(MPI_Comm comm, const ConstVector& x) {
  const double square = dot(comm, x, x);
  if (std::isnan(square) || (square > 1e-280 && square < 1e280)) return std::sqrt(square);
  const double largest = maxAll(
      comm, maxOver(
                "Argand::largest", x.size(), KOKKOS_LAMBDA(Offset k) { return fabs(x(k)); }));
  if (largest == 0 || std::isinf(largest)) return largest;
  const double scaled = sumOver(
      "Argand::scaledNorm", x.size(),
      KOKKOS_LAMBDA(Offset k, double& sum) { sum += (x(k) / largest) * (x(k) / largest); });
  return largest * std::sqrt(sumAll(comm, scaled));
}

std::vector<Complex> dots(MPI_Comm comm, const std::vector<ConstVector>& x, const ConstVector& y,
                          int parts) {
  std::vector<Complex> results(x.size());
  parts == 1 ? localDots<1>(x, y, results.data()) : localDots<2>(x, y, results.data());
  sumAll(comm, reinterpret_cast<double*>(results.data()), 2 * static_cast<int>(results.size()));
  return results;
}

}  // namespace Argand::detail
