#pragma once

#include <chrono>
#include <string>

namespace Argand::Driver {

/// One line on the standard error that rewrites itself and is gone at the end. It shows only where
/// a person is watching a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(const std::string& text);

  /// Like show, but skipped if the line changed a moment ago.
  void update(const std::string& text);

  void clear();

 private:
  bool enabled_;
  bool visible_ = false;
  std::chrono::steady_clock::time_point nextUpdate_;
};

}  // namespace Argand::Driver
