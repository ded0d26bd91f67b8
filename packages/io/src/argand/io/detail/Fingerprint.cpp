#include "argand/io/detail/Fingerprint.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <system_error>

#include <sys/stat.h>

#include "argand/core/detail/Text.hpp"

namespace Argand::detail {

std::int64_t regularFileSize(const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  return !error && std::filesystem::is_regular_file(path, error) ? static_cast<std::int64_t>(size)
                                                                 : 0;
}

std::string fingerprintOf(const std::string& path) {
  // Few and short, because every rank asks the file server for the same places.
  constexpr std::int64_t samples = 8;
  constexpr std::int64_t sampleBytes = 512;
  const std::int64_t size = regularFileSize(path);
  struct stat status {};
  if (size == 0 || stat(path.c_str(), &status) != 0) return {};
  std::error_code error;
  const auto changed = std::filesystem::last_write_time(path, error).time_since_epoch();
  if (error) return {};

  // The device is left out, since each node numbers its mounts in its own way.
  std::string fingerprint =
      text(size, ' ', status.st_ino, ' ', static_cast<std::int64_t>(changed.count()), ' ');
  std::ifstream file(path, std::ios::binary);
  const std::int64_t length = std::min(size, sampleBytes);
  std::string sample(length, '\0');
  for (std::int64_t k = 0; k < samples; ++k) {
    if (!file.seekg((size - length) * k / (samples - 1)).read(sample.data(), length)) return {};
    fingerprint += sample;
  }
  return fingerprint;
}

}  // namespace Argand::detail
