#pragma once

#include <string>

#include <Teuchos_ParameterList.hpp>

namespace Argand::detail {

/// A validated parameter list as plain values. ParameterTable.cpp says what each one means.
struct Options {
  /// Throws ParameterError.
  explicit Options(const Teuchos::ParameterList& given);

  Teuchos::ParameterList resolved;

  std::string method;
  double tolerance;
  int maxIterations;
  int restart;
  std::string outerIteration;
  double alpha;
  double beta;
  std::string preconditionerDamping;
  std::string innerIteration;
  double innerTolerance;
  int innerMaxIterations;
  std::string innermost;
  std::string ifpack2Type;
  std::string directSolver;
  std::string precision;
  int coarseSize;
  int rowsPerRank;
  double memoryLimit;
  std::string sweepMethod;
  int sweepBasisSize;
  Teuchos::ParameterList mueLu;
  Teuchos::ParameterList refMaxwell;
  Teuchos::ParameterList ifpack2;
  Teuchos::ParameterList belos;
};

/// Throws ParameterError if `method` does not take this "Alpha".
void checkAlpha(const std::string& method, double alpha);

}  // namespace Argand::detail
