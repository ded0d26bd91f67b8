#pragma once

#include <cstddef>

namespace Argand::detail {

/// Asks for huge pages under a large untouched array: faulting in small pages can cost more than
/// the set-up that fills them.
void preferHugePages(void* data, std::size_t bytes);

/// The most memory that this process has held, in bytes.
double peakMemoryBytes();

/// The memory that this node could still give, in bytes; infinite where that is unknown.
double availableMemoryBytes();

}  // namespace Argand::detail
