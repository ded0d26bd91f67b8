#pragma once

#include <cstdint>

namespace Argand::detail {

/// The bytes of a file from `first` up to but without `end`.
struct ByteRange {
  std::int64_t first = 0;
  std::int64_t end = 0;
};

}  // namespace Argand::detail
