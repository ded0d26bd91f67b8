#pragma once

#include <utility>
#include <vector>

#include "argand/system/System.hpp"
#include "support/Distributed.hpp"

namespace Argand::test {

/// Maxwell's equations in a conducting unit cube on Yee's grid, with a loss factor of 0.02. The
/// unknowns are the interior edges; the first resonance is near 4.4. With a `dimension` of 2 it
/// is a square, whose first resonance is near 3.1.
class Cavity {
 public:
  explicit Cavity(int cells, Layout layout = Layout::Uniform, const RCP<const Comm>& comm = world(),
                  int dimension = 3);

  int size() const { return edges_; }
  const SecondOrderModel& model() const { return model_; }
  const NearNullSpace& space() const { return space_; }

  /// ||b - Ax|| / ||b||, from the circulation around each face and not from the matrices.
  double residual(double omega, const Dense& b, const MultiVector& x) const;

  /// The nonzero entries of a row, by column.
  using Row = std::vector<std::pair<int, double>>;

 private:
  int edges_ = 0;
  std::vector<Row> curl_;
  SecondOrderModel model_;
  NearNullSpace space_;
};

}  // namespace Argand::test
