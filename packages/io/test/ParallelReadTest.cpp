#include <array>
#include <map>

#include <sys/stat.h>
#include <unistd.h>

#include <zlib.h>

#include "Folder.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/detail/Fingerprint.hpp"
#include "argand/io/detail/Scatter.hpp"
#include "argand/io/detail/SharedInput.hpp"

namespace Argand::Test {
namespace {

namespace fs = std::filesystem;
using detail::text;
using testing::HasSubstr;

/// By row and column from one: the real and the imaginary part.
using Entries = std::map<std::pair<int, int>, std::pair<double, double>>;

constexpr int order = 40;
constexpr std::int64_t neverSplit = std::numeric_limits<std::int64_t>::max();

int ranks() { return detail::sizeOf(MPI_COMM_WORLD); }
int rank() { return detail::rankOf(MPI_COMM_WORLD); }

detail::SharedInput input(const std::string& path, std::int64_t partBytes = 1) {
  return {MPI_COMM_WORLD, path, detail::Layout::Sparse, partBytes};
}

enum class Readers { One, Several };

void expectRead(const std::string& path, Entries expected, Readers readers = Readers::Several,
                std::int64_t partBytes = 1) {
  detail::SharedInput file = input(path, partBytes);
  EXPECT_EQ(file.wasReadInParallel(), readers == Readers::Several && ranks() > 1);
  const detail::FileRows rows = file.takeRows();
  Entries found;
  for (int i = 0; i < rows.rows.size(); ++i) {
    for (std::size_t k = rows.starts[i]; k < rows.starts[i + 1]; ++k) {
      const detail::Entry entry = rows.entry(i, k);
      found[{entry.row + 1, entry.column + 1}] = {entry.real, entry.imaginary};
    }
  }
  for (auto at = expected.begin(); at != expected.end();) {
    at = rows.rows.contains(at->first.first - 1) ? std::next(at) : expected.erase(at);
  }
  EXPECT_EQ(found, expected);
}

std::string header(int entries, const std::string& kind = "real general") {
  return text(banner("coordinate " + kind), order, ' ', order, ' ', entries, '\n');
}

/// Row i has the entry -i in a column that is mostly another rank's.
int columnOfRow(int i) { return 7 * i % order + 1; }

Entries scattered() {
  Entries entries;
  for (int i = 1; i <= order; ++i) entries[{i, columnOfRow(i)}] = {-i, 0};
  return entries;
}

/// The lines of scattered(), last row first, with some replaced by their number from one.
std::string scatteredLines(const std::map<int, std::string>& replaced = {}) {
  std::string lines;
  for (int line = 1, i = order; i >= 1; ++line, --i) {
    lines += replaced.count(line) > 0 ? replaced.at(line) : text(i, ' ', columnOfRow(i), " -", i);
    lines += '\n';
  }
  return lines;
}

std::string scatteredFile() { return header(order) + scatteredLines(); }

std::string replaceAll(const std::string& bytes, char from, const std::string& to) {
  std::string result;
  for (const char byte : bytes) result += byte == from ? to : std::string(1, byte);
  return result;
}

using ParallelRead = InFolder;

TEST_F(ParallelRead, TakesAnyTextWhereverTheCutsFall) {
  const std::string plain = scatteredFile();
  const std::string body = scatteredLines();
  for (const std::string& bytes :
       {plain.substr(0, plain.size() - 1),
        "\xEF\xBB\xBF" + replaceAll(plain, '\n', "\r\n") + "\x1A", replaceAll(plain, '\n', "\r"),
        replaceAll(plain, '\n', "\n\n% 1 1 5\n"),
        header(order) + replaceAll(body, '-', "\xE2\x88\x92")}) {
    // The padding moves the cuts through the bytes of a line.
    for (int padding = 0; padding < 24; padding += 2) {
      expectRead(file(std::string(padding, ' ') + bytes), scattered());
    }
  }
}

TEST_F(ParallelRead, AllowsPartsWithoutEntries) {
  expectRead(file(scatteredFile() + '%' + std::string(5000, 'x') + '\n'), scattered());
  expectRead(file(header(0) + std::string(500, '\n')), {});
}

TEST_F(ParallelRead, GivesEachReaderItsFewestBytes) {
  const auto size = static_cast<std::int64_t>(scatteredFile().size());
  expectRead(file(scatteredFile()), scattered(), Readers::Several, size / 2);
  expectRead(path(), scattered(), Readers::One, size / 2 + 1);
}

TEST_F(ParallelRead, SumsDuplicatesInTheOrderOfTheFile) {
  const int count = 4 * detail::batchSize;  // two rounds on three ranks
  std::string lines;
  double sum = 0;
  for (int k = 1; k <= count; ++k) {
    const std::string value = std::to_string(k % 977) + ".1";
    lines += "40 1 " + value + '\n';
    sum += std::stod(value);
  }
  expectRead(file(header(count, "real symmetric") + lines),
             {{{40, 1}, {sum, 0}}, {{1, 40}, {sum, 0}}});
}

TEST_F(ParallelRead, CompletesOneTriangleAndKeepsTwo) {
  std::string lower;
  std::string upper;
  Entries hermitian;
  for (int i = 2; i <= order; ++i) {
    lower += text(i, " 1 ", i, " 3\n");
    upper += text("1 ", i, ' ', i, " -3\n");
    hermitian[{i, 1}] = {i, 3};
    hermitian[{1, i}] = {i, -3};
  }
  const std::string kind = "complex hermitian";
  expectRead(file(header(order - 1, kind) + lower), hermitian);
  expectRead(file(header(order - 1, kind) + upper), hermitian);
  expectRead(file(header(2 * order - 2, kind) + lower + upper), hermitian);
  file(header(2 * order - 2, "complex symmetric") + lower + upper);
  EXPECT_THAT(refusal([&] { input(path()); }),
              HasSubstr("(1, 2) is 2-3i and entry (2, 1) is 2+3i"));
}

TEST_F(ParallelRead, NamesTheFirstFaultAndItsLine) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {header(order) + scatteredLines({{40, "41 1 1"}}), "a.mtx:42: the row index 41"},
      {header(order) + scatteredLines({{20, "1 1 x"}, {39, "1"}}), "a.mtx:22: the value 'x'"},
      {header(order) + scatteredLines({{1, "1 1 1 1"}, {40, "0"}}), "a.mtx:3: found '1' after"},
      {header(order + 1) + scatteredLines(), "a.mtx:42: the file ends after 40 of the 41"},
      {header(order - 1) + scatteredLines(), "a.mtx:42: found '1 8 -1' after the 39 entries"},
      {header(30) + scatteredLines({{35, "x"}}), "a.mtx:33: found '10 31 -10' after the 30"},
      {header(order) + scatteredLines({{1, "9 9 1e308"}, {40, "9 9 1e308"}}), "sum to infinity"}};
  for (const auto& [bytes, words] : cases) {
    file(bytes);
    const std::string message = refusal([&] { input(path()); });
    EXPECT_THAT(message, HasSubstr(words));
    EXPECT_EQ(message, refusal([&] { input(path(), neverSplit); }));
  }
}

TEST_F(ParallelRead, LeavesToOneRankWhatCannotBeSplit) {
  const std::string plain = scatteredFile();
  std::string wide;
  for (const char byte : plain) wide += {byte, '\0'};
  expectRead(file(wide), scattered(), Readers::One);
  expectRead(file(scatteredLines()), scattered(), Readers::One);
  expectRead(file(replaceAll(std::string(1000, '%'), '%', "%\n") + plain), scattered(),
             Readers::One);
  expectRead(file(banner("array real general") + "2 1\n3\n" + std::string(500, '\n') + "4\n"),
             {{{1, 1}, {3, 0}}, {{2, 1}, {4, 0}}}, Readers::One);
  if (isFirstRank()) {
    gzFile packed = gzopen(path().c_str(), "wb0");
    gzputs(packed, plain.c_str());
    gzclose(packed);
  }
  expectRead(path(), scattered(), Readers::One);
}

TEST_F(ParallelRead, LeavesAPipeToOneRank) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const std::string bytes = scatteredFile();
  EXPECT_EQ(write(ends[1], bytes.data(), bytes.size()), bytes.size());
  close(ends[1]);
  expectRead(text("/dev/fd/", ends[0]), scattered(), Readers::One);
  close(ends[0]);
}

// The last rank is given another path, as if the same name led elsewhere on its node.
TEST_F(ParallelRead, NeverMixesInAnotherFile) {
  // One digit differs, where no sample falls, and the size and the time are the same.
  const std::string tail = scatteredLines() + std::string(5000, '\n');
  const std::string head = header(order) + std::string(200000, '\n');
  file(head + tail);
  file(head + scatteredLines({{40, "1 8 -2"}}) + std::string(5000, '\n'), "twin");
  if (isFirstRank()) {
    fs::last_write_time(path("twin"), fs::last_write_time(path()));
    EXPECT_EQ(mkfifo(path("pipe").c_str(), 0600), 0);
  }
  for (const char* other : {"twin", "absent", "pipe"}) {
    expectRead(rank() > 0 && rank() + 1 == ranks() ? path(other) : path(), scattered(),
               Readers::One);
  }
}

TEST_F(ParallelRead, NoticesAFileThatWasChangedInPlace) {
  if (!isFirstRank()) return;
  const std::string before = detail::fingerprintOf(file("1 1 1\n"));
  const auto time = fs::last_write_time(path());
  EXPECT_EQ(detail::fingerprintOf(path()), before);
  fs::last_write_time(path(), time + std::chrono::seconds(2));
  EXPECT_NE(detail::fingerprintOf(path()), before);
  fs::last_write_time(file("1 1 2\n"), time);
  EXPECT_NE(detail::fingerprintOf(path()), before);
}

}  // namespace
}  // namespace Argand::Test
