// A seeded sample of what tools/fuzz does at length, from the same files.
#include <cmath>
#include <random>

#include "Folder.hpp"
#include "Parsed.hpp"

namespace Argand::Test {
namespace {

using Damage = InFolder;

void expectEntriesInRange(const std::string& path, detail::Layout layout) {
  const auto parser = detail::openParser(path, layout);
  for (bool more = true; more;) {
    for (const auto& [row, column, real, imaginary] : parse(*parser)) {
      const detail::Header& header = parser->header();
      EXPECT_TRUE(row >= 1 && row <= header.rows && column >= 1 && column <= header.columns);
      EXPECT_TRUE(std::isfinite(real) && std::isfinite(imaginary));
    }
    more = parser->header().hasRightHandSides;
    if (more) parser->turnToRightHandSides();
  }
}

TEST_F(Damage, GivesEntriesInRangeOrAnInputError) {
  int seeds = 0;
  for (const auto& seed : std::filesystem::recursive_directory_iterator(ARGAND_FUZZ_SEEDS)) {
    if (!seed.is_regular_file()) continue;
    ++seeds;
    const bool isDense = seed.path().parent_path().filename() == "Columns";
    const auto layout = isDense ? detail::Layout::Dense : detail::Layout::Sparse;
    expectEntriesInRange(seed.path(), layout);
    const std::string whole = content(seed.path());
    std::mt19937 random(1);
    for (int trial = 0; trial < 100; ++trial) {
      std::string damaged = whole;
      const char byte =
          trial % 2 == 0 ? static_cast<char>(random()) : whole[random() % whole.size()];
      damaged[random() % whole.size()] = byte;
      file(damaged);
      EXPECT_THAT(refusal([&] { expectEntriesInRange(path(), layout); }),
                  testing::AnyOf(testing::StartsWith(path()), "nothing was refused"));
    }
  }
  EXPECT_GT(seeds, 0);
}

}  // namespace
}  // namespace Argand::Test
