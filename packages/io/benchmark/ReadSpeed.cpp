// Times reading on one rank, from a file in the page cache to Tpetra objects, in every format.
//   benchmark_reading [FOLDER]      writes files of about 100 MB there, one at a time
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <functional>
#include <random>
#include <string>

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <zlib.h>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/io/Files.hpp"

namespace {

using Argand::detail::text;

constexpr int size = 300000;
constexpr std::array<int, 10> bands{0, 1, 2, 3, 150, 151, 152, 7500, 7501, 7502};

/// The lower triangle, column by column, with indices from 1.
void forEachEntry(const std::function<void(int, int)>& visit) {
  for (int column = 1; column <= size; ++column) {
    for (const int band : bands) {
      if (column + band <= size) visit(column + band, column);
    }
  }
}

int entryCount() {
  int count = 0;
  forEachEntry([&](int, int) { ++count; });
  return count;
}

std::string padded(const std::string& field, std::size_t width) {
  return std::string(width - field.size(), ' ') + field;
}

std::string randomValue(int decimals = 15, char exponentLetter = 'e') {
  static std::mt19937_64 random(1);
  const double value = std::uniform_real_distribution(-1e9, 1e9)(random);
  std::array<char, 32> digits{};
  char* const end =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::scientific, decimals)
          .ptr;
  end[-4] = exponentLetter;
  return {digits.data(), end};
}

std::string entryLines(const std::function<std::string(int)>& index) {
  std::string lines;
  forEachEntry([&](int i, int j) { lines += index(i) + index(j) + randomValue() + '\n'; });
  return lines;
}

std::string triplets() {
  return entryLines([](int i) { return std::to_string(i) + ' '; });
}

std::string nodesAndDofs() {
  return entryLines([](int i) {
    return std::to_string((i + 2) / 3) + ',' + std::to_string((i + 2) % 3 + 1) + ", ";
  });
}

std::string matrixMarket() {
  return text("%%MatrixMarket matrix coordinate real symmetric\n", size, ' ', size, ' ',
              entryCount(), '\n', triplets());
}

std::string harwellBoeing(int integers, int integerWidth, int reals, int realWidth, char letter) {
  const int decimals = std::min(realWidth - 8, 15);
  const std::string integerFormat = text('(', integers, 'I', integerWidth, ')');
  std::string lines =
      text("Bands\n3 1 1 1 0\nRSA ", size, ' ', size, ' ', entryCount(), " 0\n", integerFormat,
           integerFormat, '(', reals, letter, realWidth, '.', decimals, ")\n");
  int count = 0;
  const auto add = [&](const std::string& field, int width, int perLine) {
    lines += padded(field, width) + (++count % perLine == 0 ? "\n" : "");
  };
  const auto addInteger = [&](int value) { add(std::to_string(value), integerWidth, integers); };
  const auto endArray = [&] {
    if (lines.back() != '\n') lines += '\n';
    count = 0;
  };
  int pointer = 1;
  forEachEntry([&](int i, int j) {
    if (i == j) addInteger(pointer);
    ++pointer;
  });
  addInteger(pointer);
  endArray();
  forEachEntry([&](int i, int) { addInteger(i); });
  endArray();
  forEachEntry([&](int, int) { add(randomValue(decimals, letter), realWidth, reals); });
  endArray();
  return lines;
}

std::string columns() {
  std::string lines;
  for (int k = 1; k <= 12 * size; ++k) lines += randomValue() + (k % 3 == 0 ? '\n' : ' ');
  return lines;
}

struct Format {
  const char* name;
  std::function<std::string()> write;
  bool isDense = false;
};

/// Megabytes of text a second of processor time, the best of three.
double speed(const std::string& path, const Format& format, const std::string& lines, bool gzip) {
  gzFile file = gzopen(path.c_str(), gzip ? "wb1" : "wbT");
  if (gzfwrite(lines.data(), 1, lines.size(), file) != lines.size() || gzclose(file) != Z_OK) {
    throw Argand::InputError(path + ": cannot be written");
  }
  double best = 0;
  for (int run = 0; run < 3; ++run) {
    const std::clock_t start = std::clock();
    if (format.isDense) {
      Argand::readColumns(path, Tpetra::getDefaultComm());
    } else {
      Argand::readMatrix(path, Tpetra::getDefaultComm());
    }
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    best = std::max(best, lines.size() / 1e6 / seconds);
  }
  std::filesystem::remove(path);
  return best;
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto folder = argc > 1 ? argv[1] : std::filesystem::temp_directory_path();
  const std::string path = folder / text("argand-read-speed-", std::random_device()());
  const std::array<Format, 6> formats{{
      {"Matrix Market", matrixMarket},
      {"Harwell-Boeing, (10I8) (5E16.8)", [] { return harwellBoeing(10, 8, 5, 16, 'E'); }},
      {"Harwell-Boeing, (I14) (D25.15)", [] { return harwellBoeing(1, 14, 1, 25, 'D'); }},
      {"triplets", triplets},
      {"Abaqus nodes and dofs", nodesAndDofs},
      {"plain columns", columns, true},
  }};
  std::printf("%-34s %6s %6s %8s\n", "format", "MB", "MB/s", "gzipped");
  for (const Format& format : formats) {
    const std::string lines = format.write();
    std::printf("%-34s %6.0f %6.0f %8.0f\n", format.name, lines.size() / 1e6,
                speed(path, format, lines, false), speed(path, format, lines, true));
  }
}
