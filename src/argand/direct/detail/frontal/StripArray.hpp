#pragma once

#include <memory>

#include "argand/core/detail/Memory.hpp"
#include "argand/direct/detail/frontal/Tiles.hpp"

namespace Argand::detail::frontal {

/// Strips that are not yet set, on huge pages if they are many.
class StripArray {
 public:
  StripArray() = default;
  explicit StripArray(std::size_t size) {
    const std::size_t bytes = size * sizeof(Strip);
    const std::size_t margin = hugePageMargin(bytes) / sizeof(Strip);
    block_.reset(new Strip[size + margin]);  // NOLINT(modernize-make-unique): that would touch it
    if (margin > 0) first_ = placeOnHugePages(block_.get(), bytes) / sizeof(Strip);
  }

  Strip* data() const { return block_.get() + first_; }

 private:
  std::unique_ptr<Strip[]> block_;
  std::size_t first_ = 0;
};

}  // namespace Argand::detail::frontal
