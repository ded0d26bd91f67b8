#pragma once
// A complex scalar for Belos on a Trilinos built without one. It is a type of Argand's own, so its
// traits cannot clash with a host's or with those of a complex-enabled Trilinos.

#include <complex>
#include <string>

#include <Teuchos_BLAS.hpp>
#include <Teuchos_ScalarTraits.hpp>

namespace Argand::detail {

struct BelosComplex : std::complex<double> {
  using Base = std::complex<double>;
  // Belos converts freely between scalars and magnitudes.
  BelosComplex(double real = 0, double imaginary = 0) : Base(real, imaginary) {}  // NOLINT
  BelosComplex(const Base& value) : Base(value) {}                                // NOLINT
};

}  // namespace Argand::detail

namespace Teuchos {

// NOLINTBEGIN(readability-identifier-naming): Teuchos fixes these names
template <>
struct ScalarTraits<Argand::detail::BelosComplex> {
  using Scalar = Argand::detail::BelosComplex;
  using Real = ScalarTraits<double>;
  using magnitudeType = double;
  using halfPrecision = Scalar;
  using doublePrecision = Scalar;
  using coordinateType = double;
  static constexpr bool isComplex = true;
  static constexpr bool isOrdinal = false;
  static constexpr bool isComparable = false;
  static constexpr bool hasMachineParameters = true;

  static double eps() { return Real::eps(); }
  static double sfmin() { return Real::sfmin(); }
  static double prec() { return Real::prec(); }
  static double magnitude(Scalar a) { return std::abs(a); }
  static double real(Scalar a) { return a.real(); }
  static double imag(Scalar a) { return a.imag(); }
  static Scalar zero() { return 0; }
  static Scalar one() { return 1; }
  static Scalar nan() { return Real::nan(); }
  static Scalar random() { return {Real::random(), Real::random()}; }
  static Scalar conjugate(Scalar a) { return std::conj(a); }
  static Scalar squareroot(Scalar a) { return std::sqrt(a); }
  static bool isnaninf(Scalar a) { return !std::isfinite(a.real()) || !std::isfinite(a.imag()); }
  static std::string name() { return "Argand::detail::BelosComplex"; }
};

template <>
class BLAS<int, Argand::detail::BelosComplex>
    : public DefaultBLASImpl<int, Argand::detail::BelosComplex> {
 public:
  using Scalar = Argand::detail::BelosComplex;

  /// The generic rotation conjugates the sine in both rows. That is not unitary, and GMRES then
  /// reports convergence to a wrong solution.
  static void ROT(int count, Scalar* x, int xStride, Scalar* y, int yStride, const double* cosine,
                  const Scalar* sine) {
    for (int k = 0; k < count; ++k, x += xStride, y += yStride) {
      const Scalar top = *cosine * *x + *sine * *y;
      *y = *cosine * *y - std::conj(*sine) * *x;
      *x = top;
    }
  }
};
// NOLINTEND(readability-identifier-naming)

}  // namespace Teuchos
