#include <array>
#include <csignal>
#include <cstdio>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "Folder.hpp"
#include "argand/io/detail/OutputFile.hpp"

namespace Argand::Test {
namespace {

namespace fs = std::filesystem;
using detail::checkOutput;
using detail::OutputFile;
using testing::HasSubstr;
using Output = InFolder;

void writeWhole(const std::string& path, const std::string& text) {
  OutputFile output(path);
  output.write(text);
  output.commit();
}

TEST_F(Output, ReplacesAFileOnlyOnCommitAndKeepsItsPermissions) {
  const auto permissions = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
  fs::permissions(file("old"), permissions);
  OutputFile output(path());
  output.write("new");
  EXPECT_EQ(content(), "old");
  output.commit();
  EXPECT_EQ(content(), "new");
  EXPECT_EQ(fs::status(path()).permissions(), permissions);
  EXPECT_EQ(filesInFolder(), 1);
}

TEST_F(Output, LeavesNothingWithoutACommit) {
  OutputFile(path()).write("new");
  checkOutput(path(), {});
  EXPECT_EQ(filesInFolder(), 0);
}

TEST_F(Output, KeepsTheEarlierFileWhenSpaceRunsOut) {
  file("old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{4, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string message = refusal([&] { writeWhole(path(), "more than four bytes"); });
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_THAT(message, HasSubstr("a.mtx: cannot be written: File too large"));
  EXPECT_EQ(content(), "old");
  EXPECT_EQ(filesInFolder(), 1);
}

TEST_F(Output, WritesThroughSymbolicLinksEvenDanglingOnes) {
  fs::create_symlink("a.mtx", path("first"));
  fs::create_symlink("first", path("second"));
  for (const char* text : {"made", "replaced"}) {
    writeWhole(path("second"), text);
    EXPECT_EQ(content(), text);
  }
  EXPECT_TRUE(fs::is_symlink(path("first")) && fs::is_symlink(path("second")));
}

TEST_F(Output, WritesAPipeInPlace) {
  ASSERT_EQ(mkfifo(path().c_str(), 0600), 0);
  checkOutput(path(), {});
  const int reader = open(path().c_str(), O_RDONLY | O_NONBLOCK);
  writeWhole(path(), "text");
  std::array<char, 8> received{};
  EXPECT_EQ(read(reader, received.data(), received.size()), 4);
  close(reader);
  EXPECT_STREQ(received.data(), "text");
  EXPECT_TRUE(fs::is_fifo(path()));
}

TEST_F(Output, SharesARedirectedStandardOutput) {
  const int redirected = open(file("").c_str(), O_WRONLY);
  std::fflush(stdout);
  const int usual = dup(STDOUT_FILENO);
  dup2(redirected, STDOUT_FILENO);
  std::fputs("before ", stdout);
  const std::string message = refusal([] { writeWhole("/dev/fd/1", "file"); });
  std::fputs(" after", stdout);
  std::fflush(stdout);
  dup2(usual, STDOUT_FILENO);
  close(usual);
  writeWhole("/dev/fd/" + std::to_string(redirected), " again");
  close(redirected);
  EXPECT_EQ(content(), "before file after again") << message;
}

TEST_F(Output, IsRefusedWhereItCannotBeWritten) {
  const auto check = [](const std::string& name) {
    return refusal([&] { checkOutput(name, {}); });
  };
  fs::create_symlink("loop", path("loop"));
  EXPECT_THAT(check(path("absent/x.mtx")), HasSubstr("its folder does not exist"));
  EXPECT_THAT(check(path("absent/")), HasSubstr("its folder does not exist"));
  EXPECT_THAT(check(path("")), HasSubstr("Is a directory"));
  EXPECT_THAT(check(file("") + "/x.mtx"), HasSubstr("Not a directory"));
  EXPECT_THAT(check(path("loop")), HasSubstr("symbolic links"));
  EXPECT_THAT(check(path(std::string(300, 'x'))), HasSubstr("too long"));
  EXPECT_THAT(check(""), HasSubstr("is empty"));
}

TEST_F(Output, IsRefusedIfItIsAnInputUnderAnyName) {
  const std::vector<std::string> inputs{path("absent"), file("input")};
  fs::create_symlink(path(), path("soft"));
  fs::create_hard_link(path(), path("hard"));
  for (const char* name : {"a.mtx", "./a.mtx", "soft", "hard"}) {
    EXPECT_THAT(refusal([&] { checkOutput(path(name), inputs); }),
                HasSubstr("is the same file as the input " + path()));
  }
  EXPECT_NO_THROW(checkOutput(file("input", "copy"), inputs));
  EXPECT_EQ(content(), "input");
}

}  // namespace
}  // namespace Argand::Test
