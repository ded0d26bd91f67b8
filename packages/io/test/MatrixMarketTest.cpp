#include <limits>
#include <utility>

#include "Folder.hpp"
#include "Parsed.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Test {
namespace {

using testing::HasSubstr;
using MatrixMarket = InFolder;

const std::string general = banner("coordinate real general");

TEST_F(MatrixMarket, ReadsEveryFieldAndFormat) {
  const std::vector<std::pair<std::string, Parsed>> cases{
      {general + "2 3 1\n2 3 1.5", {{2, 3, 1.5, 0}}},
      {general + "2 3 0\n", {}},
      {banner("coordinate integer general") + "2 2 1\n1 2 -7\n", {{1, 2, -7, 0}}},
      {banner("coordinate pattern general") + "2 2 1\n1 2\n", {{1, 2, 1, 0}}},
      {banner("coordinate complex general") + "2 2 1\n1 2 3 -4\n", {{1, 2, 3, -4}}},
      {banner("array double general") + "2 2\n1\n0\n3\n4\n",
       {{1, 1, 1, 0}, {1, 2, 3, 0}, {2, 2, 4, 0}}},
      {banner("array complex hermitian") + "2 2\n1 0\n0 2\n3 0\n",
       {{1, 1, 1, 0}, {2, 1, 0, 2}, {2, 2, 3, 0}}},
      {banner("array real skew-symmetric") + "3 3\n1\n2\n3\n",
       {{2, 1, 1, 0}, {3, 1, 2, 0}, {3, 2, 3, 0}}},
      {"%%MatrixMarket vector coordinate real general\n3 1\n2 5\n", {{2, 1, 5, 0}}},
      {"%%MatrixMarket vector array real general\n2\n4\n5\n", {{1, 1, 4, 0}, {2, 1, 5, 0}}}};
  for (const auto& [text, expected] : cases) EXPECT_EQ(parse(file(text)), expected) << text;
}

TEST_F(MatrixMarket, IgnoresCaseBlanksAndComments) {
  for (const std::string mark : {"%%MATRIXMARKET", "%matrixmarket", "%% MatrixMarket"}) {
    const std::string text = "\n% MatrixMarket file\n " + mark +
                             "\tMatrix  COORDINATE Real General \n% x\n\n\t2 2  2 % sizes\n"
                             "# note\n +1\t2.000e+00 3\t\n\n2 01 4 % last\n\n% end\n";
    EXPECT_EQ(parse(file(text)), (Parsed{{1, 2, 3, 0}, {2, 1, 4, 0}})) << mark;
  }
}

TEST_F(MatrixMarket, ReadsNumbersAsCAndFortranWriteThem) {
  using Limits = std::numeric_limits<double>;
  const std::vector<std::pair<std::string, double>> cases{
      {"+1.5", 1.5},
      {"-.5", -0.5},
      {"12.", 12},
      {"1.5D+02", 150},
      {"+25d-1", 2.5},
      {"1.Q2", 100},
      {"1.5E+002", 150},
      {"1.5-100", 1.5e-100},
      {"-.15+101", -1.5e100},
      {"1e-999", 0},
      {"-0.001e-99999999999999999999", 0},
      {"0." + std::string(400, '0') + "1", 0},
      {"4.9406564584124654e-324", Limits::denorm_min()},
      {"1.7976931348623157e308", Limits::max()}};
  for (const auto& [number, value] : cases) {
    EXPECT_EQ(parse(file(detail::text(general, "1 1 1\n1 1 ", number))), (Parsed{{1, 1, value, 0}}))
        << number;
  }
}

TEST_F(MatrixMarket, RefusesBadNumbersByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1,5", "decimal comma"},    {"1;", "semicolon"},
      {"NaN", "not finite"},       {"-inf", "not finite"},
      {"+Infinity", "not finite"}, {"1e999", "too large"},
      {"*****", "Fortran format"}, {"1+2i", "two numbers"},
      {"1.5e", "not a number"},    {"+-1", "not a number"},
      {"1.5-2", "not a number"},   {"0x10", "not a number"},
      {"1.#INF", "not a number"},  {"1" + std::string(400, '0') + "e-1", "too large"}};
  for (const auto& [number, reason] : cases) {
    file(detail::text(general, "1 1 1\n1 1 ", number, "\n"));
    EXPECT_THAT(refusal([&] { parse(path()); }),
                testing::AllOf(HasSubstr("a.mtx:3: the value '"), HasSubstr(reason)));
  }
}

TEST_F(MatrixMarket, RefusesBadStructureWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "a.mtx: the file is empty"},
      {"hello\n", ":1: found 'hello', which begins neither Matrix Market"},
      {banner("coordinate real"), ":1: the banner's symmetry is missing"},
      {banner("sparse real general"), ":1: the banner's format is 'sparse'"},
      {banner("coordinate real general symmetric"), ":1: found 'symmetric'"},
      {banner("array pattern general"), ":1: an array cannot be a pattern"},
      {general + "% only\n", ":2: the file ends before the line of sizes"},
      {general + "2 2\n", ":2: the number of entries is missing"},
      {general + "-2 2 1\n", ":2: the number of rows is -2"},
      {general + "2 3000000000 1\n", ":2: the number of columns is 3000000000"},
      {general + "2 2 -1\n", ":2: the number of entries is negative"},
      {general + "2 2 99999999999999999999\n", "is too large"},
      {banner("array real general") + "2 2 4\n", ":2: found '4' after the sizes"},
      {banner("array real symmetric") + "2 3\n", ":2: a 2 x 3 matrix is not square"},
      {banner("array real general") + "2 2\n1 2\n3 4\n", ":3: found '2' after a whole entry"},
      {general + "2 2 2\n1 1 1\n", ":3: the file ends after 1 of the 2 entries"},
      {general + "2 2 1\n1 1 1\n\n2 2 1\n", ":5: found '2 2 1' after the 1 entries"},
      {general + "2 2 1\n1 1\n", ":3: the value is missing"},
      {general + "2 2 1\n1 1 1 0\n", ":3: found '0' after a whole entry"},
      {general + "2 2 1\n1 3 1\n", ":3: the column index 3 is outside 1 to 2"},
      {general + "2 2 1\n0 1 1\n", ":3: the row index 0 is outside 1 to 2; the file looks zero"},
      {general + "2 2 1\n1 1.5 1\n", ":3: the column index '1.5' is not a whole number"},
      {general + "2 2 1\n1 1 \x01\xE9\n", R"(:3: the value '\x01\xE9')"},
      {banner("coordinate complex general") + "1 1 1\n1 1 1\n", ":3: the imaginary part is miss"},
      {banner("coordinate complex hermitian") + "1 1 1\n1 1 1 1\n", ":3: a Hermitian matrix has"},
      {banner("coordinate real skew-symmetric") + "1 1 1\n1 1 1\n", ":3: a skew-symmetric matrix"}};
  for (const auto& [text, message] : cases) {
    file(text);
    EXPECT_THAT(refusal([&] { parse(path()); }), HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace Argand::Test
