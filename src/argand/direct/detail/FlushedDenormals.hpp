#pragma once

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace Argand::detail {

/// While this lives, this thread takes denormal numbers for zero. The fill of a damped matrix
/// decays below the range of single precision, where x86 processors can be many times slower.
class FlushedDenormals {
 public:
  FlushedDenormals(const FlushedDenormals&) = delete;
  FlushedDenormals& operator=(const FlushedDenormals&) = delete;

#ifdef __SSE__
  explicit FlushedDenormals(bool isWanted) {
    if (isWanted) _mm_setcsr(hosts_ | flushResults | flushOperands);
  }
  ~FlushedDenormals() { _mm_setcsr(hosts_); }

 private:
  static constexpr unsigned flushResults = 0x8000;
  static constexpr unsigned flushOperands = 0x0040;
  unsigned hosts_ = _mm_getcsr();
#else
  explicit FlushedDenormals(bool /*isWanted*/) {}
#endif
};

}  // namespace Argand::detail
