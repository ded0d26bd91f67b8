#include "ProgressLine.hpp"

#include <cstdlib>
#include <filesystem>
#include <iostream>

#include <unistd.h>

namespace Argand::Driver {
namespace {

/// Open MPI gives a rank a pseudo-terminal for its standard output and a pipe for its standard
/// error, wherever its own lead. So ask where the launcher's standard error goes.
bool launcherHasTerminal() {
  const std::string parent = "/proc/" + std::to_string(getppid());
  std::error_code unknown;
  const auto program = std::filesystem::read_symlink(parent + "/exe", unknown).filename();
  const std::string target = std::filesystem::read_symlink(parent + "/fd/2", unknown);
  return (program == "orterun" || program == "prterun" || program == "prte") &&
         (target.rfind("/dev/pts/", 0) == 0 || target.rfind("/dev/tty", 0) == 0);
}

bool isWatched() {
  const char* const terminal = std::getenv("TERM");
  if (terminal != nullptr && std::string(terminal) == "dumb") return false;
  return isatty(STDERR_FILENO) != 0 || launcherHasTerminal();
}

const std::string eraseLine = "\r\033[K";

}  // namespace

ProgressLine::ProgressLine(bool wanted) : enabled_(wanted && isWatched()) {}

void ProgressLine::show(const std::string& text) {
  if (!enabled_) return;
  std::cerr << eraseLine + text + '\r';
  visible_ = true;
}

void ProgressLine::update(const std::string& text) {
  const auto now = std::chrono::steady_clock::now();
  if (now < nextUpdate_) return;
  nextUpdate_ = now + std::chrono::milliseconds(100);
  show(text);
}

void ProgressLine::clear() {
  if (visible_) std::cerr << eraseLine;
  visible_ = false;
}

}  // namespace Argand::Driver
