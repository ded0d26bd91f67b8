#pragma once

#include <string>

#include <Teuchos_ParameterList.hpp>

namespace Argand::detail {

// The values of the parameters that are choices, in the order of ParameterTable.cpp.
enum class Method { Auto, I, II, III, Snss, Multigrid, Direct, None };
enum class OuterIteration { Auto, Gmres, RealGmres, Cocg, Stationary };
enum class PreconditionerDamping { Auto, Given };
enum class InnerIteration { Chebyshev, Gmres };
enum class InnermostKind { MueLu, Direct, Ifpack2 };
enum class DirectPackage { Auto, Mumps, Amesos2 };
enum class Precision { Auto, Single, Double };
enum class SmootherKind { Chebyshev, Jacobi };
enum class CoarsestKind { Auto, Direct, Iterative };
enum class SweepMethod { Adaptive, Full };

/// As the parameters spell them.
const std::string& nameOf(Method value);
const std::string& nameOf(OuterIteration value);
const std::string& nameOf(InnermostKind value);
const std::string& nameOf(SmootherKind value);

/// The method with that spelling.
Method methodNamed(const std::string& name);

/// A validated parameter list as plain values. ParameterTable.cpp says what each one means.
struct Options {
  /// Throws ParameterError.
  explicit Options(const Teuchos::ParameterList& given);

  Teuchos::ParameterList resolved;

  Method method;
  double tolerance;
  int maxIterations;
  int restart;
  OuterIteration outerIteration;
  double alpha;
  double beta;
  PreconditionerDamping preconditionerDamping;
  InnerIteration innerIteration;
  double innerTolerance;
  int innerMaxIterations;
  InnermostKind innermost;
  std::string ifpack2Type;
  DirectPackage directSolver;
  Precision precision;
  SmootherKind smoother;
  int smootherDegree;
  double smootherRange;
  double aggregationThreshold;
  int coarseSize;
  CoarsestKind coarseSolver;
  int rowsPerRank;
  double memoryLimit;
  SweepMethod sweepMethod;
  int sweepBasisSize;
  Teuchos::ParameterList mueLu;
  Teuchos::ParameterList refMaxwell;
  Teuchos::ParameterList ifpack2;
  Teuchos::ParameterList belos;
};

/// Throws ParameterError if `method` does not take this "Alpha".
void checkAlpha(Method method, double alpha);

}  // namespace Argand::detail
