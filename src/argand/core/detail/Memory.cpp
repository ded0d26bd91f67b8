#include "argand/core/detail/Memory.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <string>

#include <sys/mman.h>
#include <sys/resource.h>

namespace Argand::detail {
namespace {

constexpr std::size_t hugePage = std::size_t{1} << 21;
constexpr std::size_t staggerRange = std::size_t{1} << 15;
constexpr double unknown = std::numeric_limits<double>::infinity();

/// The number that follows `key` in a file, or its first word if `key` is empty.
double numberInFile(const std::string& path, const std::string& key = "") {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  for (std::string word; !key.empty() && word != key && file;) file >> word;
  double number = 0;
  return file >> number ? number : unknown;
}

}  // namespace

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  const std::size_t skip = -reinterpret_cast<std::uintptr_t>(data) % hugePage;
  if (bytes < skip + hugePage) return;
  madvise(static_cast<char*>(data) + skip, (bytes - skip) / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

std::size_t hugePageMargin(std::size_t bytes) {
  return bytes < hugePage / 4 ? 0 : 2 * hugePage + staggerRange;
}

std::size_t placeOnHugePages(void* block, std::size_t bytes) {
  const auto address = reinterpret_cast<std::uintptr_t>(block);
  const std::size_t skip = -address % hugePage;
  // Arrays that all began on a page would compete for the same cache sets.
  const std::size_t stagger = address / hugePage * 37 * 64 % staggerRange;
  // A short tail is cheaper on small pages.
  preferHugePages(static_cast<char*>(block) + skip, stagger + bytes + hugePage * 7 / 8);
  return skip + stagger;
}

double peakMemoryBytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return 1024.0 * static_cast<double>(usage.ru_maxrss);
#endif
}

double roomInControlGroup(const std::string& root, const std::string& group) {
  const double used = numberInFile(root + group + "/memory.stat", "anon");
  const double room = used == unknown ? unknown : numberInFile(root + group + "/memory.max") - used;
  const std::size_t parentEnd = group.rfind('/');
  if (parentEnd == std::string::npos) return room;
  return std::min(room, roomInControlGroup(root, group.substr(0, parentEnd)));
}

double availableMemoryBytes() {
  std::ifstream groups("/proc/self/cgroup");
  std::string group;
  for (std::string line; std::getline(groups, line);) {
    if (line.rfind("0::", 0) == 0) group = line.substr(3);
  }
  return std::min(1024 * numberInFile("/proc/meminfo", "MemAvailable:"),
                  roomInControlGroup("/sys/fs/cgroup", group));
}

}  // namespace Argand::detail
