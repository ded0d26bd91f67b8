#pragma once
// Belos's view of Basis and Action. With BelosComplex the interleaved entries are complex numbers;
// with double they are the real block form.

#include <numeric>

#include <BelosMultiVecTraits.hpp>
#include <BelosOperatorTraits.hpp>
#include <BelosStubTsqrAdapter.hpp>

#include "argand/krylov/detail/Basis.hpp"
#include "argand/krylov/detail/BelosComplex.hpp"
#include "argand/linalg/detail/Action.hpp"

namespace Belos {

// NOLINTBEGIN(readability-identifier-naming): Belos fixes these names
template <class Scalar>
class MultiVecTraits<Scalar, Argand::detail::Basis> {
  using Basis = Argand::detail::Basis;
  using Complex = std::complex<double>;
  using Dense = Teuchos::SerialDenseMatrix<int, Scalar>;
  static constexpr int parts = Teuchos::ScalarTraits<Scalar>::isComplex ? 2 : 1;

  static Scalar narrow(Complex value) {
    if constexpr (parts == 2) {
      return value;
    } else {
      return value.real();
    }
  }
  static std::vector<int> indicesOf(const Teuchos::Range1D& range) {
    std::vector<int> indices(range.size());
    std::iota(indices.begin(), indices.end(), range.lbound());
    return indices;
  }
  static const std::vector<int>& indicesOf(const std::vector<int>& indices) { return indices; }

 public:
  using tsqr_adaptor_type = details::StubTsqrAdapter<Basis>;

  static Teuchos::RCP<Basis> Clone(const Basis& x, int count) {
    return Teuchos::rcp(new Basis(x.pool(), count));
  }
  static Teuchos::RCP<Basis> CloneCopy(const Basis& x) {
    auto result = Clone(x, x.size());
    Assign(x, *result);
    return result;
  }
  template <class Indices>
  static Teuchos::RCP<Basis> CloneCopy(const Basis& x, const Indices& indices) {
    return CloneCopy(x.select(indicesOf(indices)));
  }
  template <class Indices>
  static Teuchos::RCP<Basis> CloneViewNonConst(const Basis& x, const Indices& indices) {
    return Teuchos::rcp(new Basis(x.select(indicesOf(indices))));
  }
  template <class Indices>
  static Teuchos::RCP<const Basis> CloneView(const Basis& x, const Indices& indices) {
    return CloneViewNonConst(x, indices);
  }
  static std::ptrdiff_t GetGlobalLength(const Basis& x) {
    return static_cast<std::ptrdiff_t>(x.pool().map().getGlobalNumElements()) / parts;
  }
  static int GetNumberVecs(const Basis& x) { return x.size(); }
  static bool HasConstantStride(const Basis& /*x*/) { return false; }

  static void MvTimesMatAddMv(Scalar alpha, const Basis& a, const Dense& b, Scalar beta, Basis& y) {
    std::vector<Complex> coefficients(a.size());
    for (int j = 0; j < y.size(); ++j) {
      for (int k = 0; k < a.size(); ++k) coefficients[k] = alpha * b(k, j);
      Argand::detail::combineAll(coefficients, a.all(), beta, y[j]);
    }
  }
  static void MvAddMv(Scalar alpha, const Basis& a, Scalar beta, const Basis& b, Basis& y) {
    for (int j = 0; j < y.size(); ++j)
      Argand::detail::combineAll({alpha, beta}, {a[j], b[j]}, 0, y[j]);
  }
  static void MvScale(Basis& x, const std::vector<Scalar>& factors) {
    for (int j = 0; j < x.size(); ++j) Argand::detail::combine(factors[j], x[j], 0, x[j]);
  }
  static void MvScale(Basis& x, Scalar factor) {
    MvScale(x, std::vector<Scalar>(x.size(), factor));
  }
  static void MvTransMv(Scalar alpha, const Basis& a, const Basis& b, Dense& result) {
    for (int j = 0; j < b.size(); ++j) {
      const auto products = Argand::detail::dots(a.pool().comm(), a.all(), b[j], parts);
      for (int k = 0; k < a.size(); ++k) result(k, j) = alpha * narrow(products[k]);
    }
  }
  static void MvDot(const Basis& a, const Basis& b, std::vector<Scalar>& result) {
    for (int j = 0; j < a.size(); ++j) {
      result[j] = narrow(Argand::detail::dots(a.pool().comm(), {a[j]}, b[j], parts)[0]);
    }
  }
  static void MvNorm(const Basis& x, std::vector<double>& norms, NormType type = TwoNorm) {
    if (type != TwoNorm) throw std::logic_error("Argand gives Belos only the 2-norm");
    for (int j = 0; j < x.size(); ++j) norms[j] = Argand::detail::norm(x.pool().comm(), x[j]);
  }
  template <class Indices>
  static void SetBlock(const Basis& from, const Indices& indices, Basis& to) {
    Basis block = to.select(indicesOf(indices));
    Assign(from, block);
  }
  static void Assign(const Basis& from, Basis& to) {
    for (int j = 0; j < to.size(); ++j) Argand::detail::copy(from[j], to[j]);
  }
  static void MvRandom(Basis& x) {
    const auto first = x.pool().map().getMinGlobalIndex();
    for (int j = 0; j < x.size(); ++j) {
      Argand::detail::copy(Argand::detail::randomVector(x[j].size(), first, j), x[j]);
    }
  }
  static void MvInit(Basis& x, Scalar value = 0) {
    if (value != 0.0) throw std::logic_error("Argand lets Belos fill vectors only with zero");
    for (int j = 0; j < x.size(); ++j) Argand::detail::setZero(x[j]);
  }
  static void MvPrint(const Basis& x, std::ostream& out) { out << x.size() << " columns\n"; }
};

template <class Scalar>
class OperatorTraits<Scalar, Argand::detail::Basis, Argand::detail::Action> {
 public:
  static void Apply(const Argand::detail::Action& op, const Argand::detail::Basis& x,
                    Argand::detail::Basis& y, ETrans /*mode*/ = NOTRANS) {
    for (int j = 0; j < x.size(); ++j) op.apply(x[j], y[j]);
  }
  static bool HasApplyTranspose(const Argand::detail::Action& /*op*/) { return false; }
};
// NOLINTEND(readability-identifier-naming)

}  // namespace Belos
