#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "argand/solver/Sweep.hpp"

namespace Argand::Driver {

/// A sweep's CSV file. It is replaced whole as rows arrive, so that however the run ends it holds
/// complete rows in the order of the frequencies. Local to one rank.
class ResponseTable {
 public:
  /// Without a path each row is printed once those before it have been.
  ResponseTable(std::optional<std::string> path, std::size_t rows,
                const std::vector<std::string>& probeNames, std::size_t loads);

  void add(const SweepPoint& point);

  /// Saves any new rows, unless saving has lately taken too much of the time.
  void checkpoint();
  /// Saves any new rows now, for a sweep that ends early.
  void rescue();
  void finish() const;

 private:
  std::string content() const;

  std::optional<std::string> path_;
  std::string header_ = "omega,residual";
  std::size_t responses_ = 0;
  std::vector<std::string> rows_;
  std::size_t added_ = 0;
  std::size_t printed_ = 0;
  bool hasNewRows_ = false;
  std::chrono::steady_clock::time_point nextSave_;
};

}  // namespace Argand::Driver
