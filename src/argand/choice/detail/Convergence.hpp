#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace Argand::detail {

/// The lowest residual so far after each iteration with one preconditioner.
class Convergence {
 public:
  explicit Convergence(double start) : lowest_{start} {}

  void record(double residual) { lowest_.push_back(std::min(residual, lowest_.back())); }
  int iterations() const { return static_cast<int>(lowest_.size()) - 1; }
  double reduction() const { return lowest_.back() / lowest_.front(); }

  /// The iterations still needed at the rate of the later half of those done.
  double remaining(double tolerance) const {
    const int half = iterations() / 2;
    const double gain = std::log(lowest_[half] / lowest_.back());
    if (!(gain > 0)) return std::numeric_limits<double>::infinity();
    return std::log(lowest_.back() / tolerance) / gain * (iterations() - half);
  }

 private:
  std::vector<double> lowest_;
};

}  // namespace Argand::detail
