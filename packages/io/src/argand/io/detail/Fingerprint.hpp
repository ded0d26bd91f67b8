#pragma once

#include <cstdint>
#include <string>

namespace Argand::detail {

/// The size of a regular file in bytes. It is zero for anything else, which is never opened.
std::int64_t regularFileSize(const std::string& path);

/// What tells a file from another of the same name on another node: its size, its inode, the time
/// of its last change and samples of its bytes. It is empty if that is no readable, regular file.
std::string fingerprintOf(const std::string& path);

}  // namespace Argand::detail
