#pragma once

#include <array>
#include <vector>

#include "argand/linalg/detail/FromTpetra.hpp"
#include "argand/system/System.hpp"
#include "argand/system/detail/Splitting.hpp"

namespace Argand::detail {

/// The real matrices of a SecondOrderModel, and how their weights depend on the frequency:
///
///     A(w) = P0 + w P1 + w^2 P2 + the sum of f_j(w) F_j.
class FrequencyModel {
 public:
  /// An F_j with its f_j, which throws InputError where it is not finite.
  struct Further {
    Weights matrix;
    FrequencyFunction factor;
  };

  /// Throws InputError if the matrices do not fit together or a term has no factor. Collective.
  explicit FrequencyModel(const SecondOrderModel& model);

  const std::vector<NamedMatrix>& matrices() const { return matrices_; }
  const RCP<const Map>& map() const { return map_; }

  /// Throws InputError on all ranks if a coefficient is not finite, or if it or `omega` is not the
  /// same on all. Collective.
  Splitting at(double omega) const;
  /// The same without communication, so only this rank throws.
  Splitting onThisRankAt(double omega) const;

  std::array<Weights, 3> polynomial() const;
  std::vector<Further> furtherTerms() const;

 private:
  /// A complex matrix as two of the real ones. A part that is absent is zero.
  struct Parts {
    Weights real;
    Weights imaginary;

    Weights whole() const { return real + imaginaryUnit * imaginary; }
  };

  struct Term {
    Parts parts;
    FrequencyFunction factor;
    std::string name;
    double sign = 0;  ///< of its real part's trace, beside the stiffness's
  };

  Weights add(const std::string& name, const RCP<const CrsMatrix>& matrix);
  void addTerms();

  SecondOrderModel model_;
  std::vector<NamedMatrix> matrices_;
  RCP<const Map> map_;
  Parts stiffness_;
  Parts mass_;
  Parts damping_;
  std::vector<Term> terms_;
};

/// Throws InputError, which begins with `name`, unless the value is finite.
Complex finiteValueOf(const FrequencyFunction& function, double omega, const std::string& name);

}  // namespace Argand::detail
