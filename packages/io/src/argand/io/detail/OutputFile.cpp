#include "argand/io/detail/OutputFile.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

constexpr mode_t newFileMode = 0666;

[[noreturn]] void refuse(const std::string& path, int error) {
  throw InputError(
      path + ": cannot be written: " +
      (error == ENOENT ? "its folder does not exist" : std::generic_category().message(error)));
}

std::optional<Status> statusOf(const std::string& path) {
  Status status{};
  return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool sameFile(const Status& a, const Status& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// Standard output or error, if that is where `path` leads.
std::optional<int> standardStream(const std::string& path) {
  const auto status = statusOf(path);
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    Status stream{};
    if (status && fstat(descriptor, &stream) == 0 && sameFile(*status, stream)) return descriptor;
  }
  return std::nullopt;
}

/// The file that a rename must replace, after symbolic links, or nothing if `path` is to be
/// written in place. Throws if it is plain without opening it that `path` cannot be written.
std::optional<fs::path> fileToReplace(const std::string& path) {
  if (path.empty()) throw InputError("the name of an output file is empty");
  if (standardStream(path)) return std::nullopt;
  if (const auto status = statusOf(path)) {
    if (S_ISDIR(status->st_mode)) refuse(path, EISDIR);
    if (access(path.c_str(), W_OK) != 0) refuse(path, errno);
    if (!S_ISREG(status->st_mode)) return std::nullopt;
  } else if (errno != ENOENT) {
    refuse(path, errno);
  }
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  while (fs::is_symlink(target, error)) {
    // A rename would leave whoever opened the descriptor holding the old file.
    if (fs::equivalent(target.parent_path(), "/dev/fd", error)) return std::nullopt;
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

std::string linkTo(int descriptor) { return text("/proc/self/fd/", descriptor); }

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (const auto target = fileToReplace(path_)) {
    target_ = *target;
    openTemporary();
  } else if (const auto stream = standardStream(path_)) {
    // Sharing the stream's offset keeps what has been printed, and what will be.
    std::fflush(*stream == STDOUT_FILENO ? stdout : stderr);
    descriptor_ = fcntl(*stream, F_DUPFD_CLOEXEC, 0);
  } else {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  }
  if (descriptor_ < 0) refuse(path_, errno);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::openTemporary() {
#ifdef O_TMPFILE
  // A file without a name vanishes even if the process is killed.
  const fs::path folder = fs::path(target_).parent_path();
  descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, newFileMode);
  if (descriptor_ >= 0 && !statusOf(linkTo(descriptor_))) close(std::exchange(descriptor_, -1));
#endif
  if (descriptor_ < 0) nameTemporary();
  if (const auto earlier = statusOf(target_)) fchmod(descriptor_, earlier->st_mode & 0777);
}

void OutputFile::nameTemporary() {
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const fs::path name =
        fs::path(target_).replace_filename(text(".argand-", getpid(), '-', attempt, ".tmp"));
    int result = 0;
    if (descriptor_ < 0) {
      result = descriptor_ =
          open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, newFileMode);
    } else {
      result =
          linkat(AT_FDCWD, linkTo(descriptor_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW);
    }
    if (result >= 0) {
      temporary_ = name;
    } else if (errno != EEXIST) {
      refuse(path_, errno);
    }
  }
}

void OutputFile::write(std::string_view text) noexcept {
  while (!text.empty() && error_ == 0) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno != EINTR) {
      error_ = errno;
    }
  }
}

void OutputFile::commit() {
  if (error_ != 0) refuse(path_, error_);
  if (target_.empty()) return;
  if (fsync(descriptor_) != 0 && errno != EINVAL) refuse(path_, errno);
  nameTemporary();
  if (close(std::exchange(descriptor_, -1)) != 0) refuse(path_, errno);
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) refuse(path_, errno);
  temporary_.clear();
}

bool isReplaced(const std::string& path) { return fileToReplace(path).has_value(); }

void checkOutput(const std::string& path, const std::vector<std::string>& inputs) {
  if (const auto output = statusOf(path); output && S_ISREG(output->st_mode)) {
    for (const std::string& input : inputs) {
      if (const auto status = statusOf(input); status && sameFile(*status, *output)) {
        throw InputError(text(path, ": is the same file as the input ", input,
                              "; choose another name for the output"));
      }
    }
  }
  // Only a temporary is tried: opening a pipe would wait for its reader, and closing it end it.
  if (isReplaced(path)) const OutputFile trial(path);
}

}  // namespace Argand::detail
