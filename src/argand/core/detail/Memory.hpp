#pragma once

#include <cstddef>
#include <string>

namespace Argand::detail {

// Faulting in small pages can cost more than the whole set-up that fills them, above all in a
// virtual machine.

/// Asks for huge pages under as much of an untouched array as whole ones cover.
void preferHugePages(void* data, std::size_t bytes);

/// How much longer a block must be for `bytes` of it to lie on huge pages; 0 if they are too few.
std::size_t hugePageMargin(std::size_t bytes);

/// Asks for huge pages in an untouched block with that margin, and returns where the bytes start.
std::size_t placeOnHugePages(void* block, std::size_t bytes);

/// The most memory that this process has held, in bytes.
double peakMemoryBytes();

/// What the limits of a control group and its ancestors leave, as a batch system sets them for a
/// job. `group` is a path from `root`, such as /slurm/job.
double roomInControlGroup(const std::string& root, const std::string& group);

/// The memory that this node could still give, in bytes; infinite where that is unknown.
double availableMemoryBytes();

}  // namespace Argand::detail
