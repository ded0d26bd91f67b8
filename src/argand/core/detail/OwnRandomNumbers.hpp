#pragma once

#include <array>
#include <cstdlib>

namespace Argand::detail {

/// Trilinos seeds and draws from std::rand. While this lives, that leaves the host's sequence alone
/// and gives the same numbers on every run.
class OwnRandomNumbers {
 public:
  OwnRandomNumbers() = default;
  OwnRandomNumbers(const OwnRandomNumbers&) = delete;
  OwnRandomNumbers& operator=(const OwnRandomNumbers&) = delete;
  ~OwnRandomNumbers() { setstate(hosts_); }

 private:
  alignas(int) std::array<char, 128> state_{};
  char* hosts_ = initstate(1, state_.data(), state_.size());
};

}  // namespace Argand::detail
