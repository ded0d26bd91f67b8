#pragma once
// The experiments of Axelsson, Pourbagher and Salkuyeh, "Robust iteration methods for complex
// systems with an indefinite matrix term", and the iteration counts that they print.

#include <string>
#include <vector>

namespace Argand::Driver {

inline constexpr int paperTableCount = 11;
inline constexpr int paperIterationLimit = 1000;

struct PaperProblem {
  int example = 0;
  int grid = 0;
  double omega = 0;
  double sigma1 = 0;
  double sigma2 = 0;
};

struct PaperCell {
  PaperProblem problem;
  std::string method;
  double innerTolerance = 0;
  /// The outer iterations; infinite where the paper reached its limit. Table 11 has instead the
  /// mean Chebyshev steps of the half steps with W1 and with W2.
  std::vector<double> printed;
  double alpha = 0;  ///< zero where the method has none, as is beta
  double beta = 0;
};

struct PaperTable {
  std::string title;
  std::vector<PaperCell> cells;
};

/// `number` is from 1 to paperTableCount.
PaperTable paperTable(int number);

}  // namespace Argand::Driver
