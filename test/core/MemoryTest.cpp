#include <cmath>
#include <filesystem>
#include <fstream>

#include <unistd.h>

#include <gtest/gtest.h>

#include "argand/core/detail/Memory.hpp"

namespace Argand::detail {
namespace {

TEST(ControlGroups, LeaveWhatTheTightestAncestorLeaves) {
  const std::string root = testing::TempDir() + "argand-groups-" + std::to_string(getpid());
  const auto limit = [&](const std::string& group, const char* most, int used) {
    std::filesystem::create_directories(root + group);
    std::ofstream(root + group + "/memory.max") << most << '\n';
    std::ofstream(root + group + "/memory.stat") << "anon " << used << "\nfile 7\n";
  };
  limit("/slurm", "max", 900);
  limit("/slurm/job", "1000", 300);
  limit("/slurm/job/step", "5000", 100);
  EXPECT_EQ(roomInControlGroup(root, "/slurm/job/step"), 700);
  EXPECT_TRUE(std::isinf(roomInControlGroup(root, "/slurm")));
  EXPECT_TRUE(std::isinf(roomInControlGroup(root, "/none")));
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace Argand::detail
