#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace Argand::detail {

/// A file that appears whole or not at all. Text goes to a temporary beside the target, which
/// commit() renames; without a commit nothing is left and an earlier file stays as it was. A
/// symbolic link is followed and kept. Devices, pipes and the standard streams are written in
/// place. Local to one rank.
class OutputFile {
 public:
  /// Throws InputError if `path` cannot be written.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Unbuffered. A failure, such as a full disk, is reported by commit().
  void write(std::string_view text) noexcept;

  /// Throws InputError if any of the text was not stored.
  void commit();

 private:
  void openTemporary();
  void nameTemporary();

  std::string path_;
  std::string target_;     ///< what the temporary replaces; empty when writing in place
  std::string temporary_;  ///< empty while it has no name
  int descriptor_ = -1;
  int error_ = 0;
};

/// False for a device or a pipe, which is written in place.
bool isReplaced(const std::string& path);

/// Throws InputError if `path` cannot be written or is the same file as one of `inputs`. Changes
/// nothing on disk. Local to one rank.
void checkOutput(const std::string& path, const std::vector<std::string>& inputs);

}  // namespace Argand::detail
