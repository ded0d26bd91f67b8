#include <array>
#include <utility>

#include <unistd.h>

#include "Folder.hpp"
#include "Parsed.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Test {
namespace {

using detail::text;
using testing::HasSubstr;
using HarwellBoeing = InFolder;

const Parsed triangle{{1, 1, 4, 0}, {2, 1, -1, 0}, {2, 2, 3, 0}};

std::string withValues(const std::string& format, const std::string& values) {
  return "Title\n3 1 1 1 0\nRSA 2 2 3 0\n(3I2) (3I2) " + format + "\n 1 3 4\n 1 2 2\n" + values;
}

const std::string plain = withValues("(3F4.1)", " 4.0-1.0 3.0\n");

std::string replaced(std::string whole, const std::string& from, const std::string& to) {
  return whole.replace(whole.find(from), from.size(), to);
}

Parsed rightHandSidesOf(const std::string& path) {
  const auto parser = detail::openParser(path, detail::Layout::Sparse);
  EXPECT_EQ(parse(*parser), triangle);
  EXPECT_TRUE(parser->header().hasRightHandSides);
  parser->turnToRightHandSides();
  return parse(*parser);
}

TEST_F(HarwellBoeing, ReadsTheFormatsThatWritersUse) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(2D8.3)", ".400D+01-.10d+01\n.300D+01"},
      {"(1P3E9.2)", " 4.00E+00-1.00E 00 3.00E 00\n"},
      {"( 1p, 3es10.2e3 )", " 4.00E+000-1.00E+000 3.00E+000  \n\n"},
      {"(3(1X,G4.1))", "  4.0 -1.0  3.0\n"},
      {"(2X,3F4.1)", "   4.0-1.0 3.0\n"},
      {"(3E25.16)", "4.0E+00 -1.0E+00\t3.0E+00\n"},
      {"(3I2)", " 4-1 3\n"}};
  for (const auto& [format, values] : cases) {
    EXPECT_EQ(parse(file(withValues(format, values))), triangle) << format;
  }
}

TEST_F(HarwellBoeing, TakesAnyTitle) {
  for (const char* title : {"", "% note", "1 2 3", "RSA 2 2 3"}) {
    EXPECT_EQ(parse(file(replaced(plain, "Title", title))), triangle) << title;
  }
}

TEST_F(HarwellBoeing, ReadsRutherfordBoeingPatternsAndEmptyColumns) {
  EXPECT_EQ(parse(file("Title\n2 1 1 0\npra 2 3 2 0\n(4I1) (2I1)\n1113\n21\n")),
            (Parsed{{2, 3, 1, 0}, {1, 3, 1, 0}}));
}

TEST_F(HarwellBoeing, ReadsTheStyleOfAnsys) {
  file(
      "Stiffness matrix\n"
      "            11             3             3             3             2\n"
      "RSA                        2             2             3             0\n"
      "(I14)           (I14)           (d25.15)            (d25.15)            \n"
      "F                          1             2\n"
      "             1\n             3\n             4\n"
      "             1\n             2\n             2\n"
      "    0.400000000000000D+01\n   -0.100000000000000D+01\n    0.300000000000000D+01\n"
      "    0.000000000000000D+00\n    0.250000000000000-100\n");
  EXPECT_EQ(rightHandSidesOf(path()), (Parsed{{1, 1, 0, 0}, {2, 1, 0.25e-100, 0}}));
}

TEST_F(HarwellBoeing, ReadsSparseRightHandSidesAndSkipsSolutions) {
  const std::string head = replaced(plain, "1 0\n", "1 3\n");
  file(replaced(head, "4.1)", "4.1) (2F3.0)\nMGX 2 1") + " 1 1 2\n 2\n 7.\n 8. 9.\n");
  EXPECT_EQ(rightHandSidesOf(path()), (Parsed{{2, 2, 7, 0}}));
}

TEST_F(HarwellBoeing, ReadsAPipe) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  ASSERT_EQ(write(ends[1], plain.data(), plain.size()), plain.size());
  close(ends[1]);
  EXPECT_EQ(parse(text("/dev/fd/", ends[0])), triangle);
  close(ends[0]);
}

TEST_F(HarwellBoeing, RefusesFaultsWithTheirLine) {
  const std::vector<std::array<std::string, 3>> cases{
      {"RSA", "RSE", ":3: the type 'RSE' holds element matrices"},
      {"RSA", "QSA", ":3: the matrix type 'QSA' is unknown"},
      {"RSA", "RZA", ":7: a skew-symmetric matrix has a zero diagonal"},
      {"RSA 2", "RSA 3", ":3: a 3 x 2 matrix is not square"},
      {"2 2 3", "2 2 -3", ":3: the number of entries is negative"},
      {"2 2 3", "2000000000 2000000000 3", ":6: column pointer 4 is 1"},
      {"2 2 3", "2 2 9000000000000000000", ":3: the number of entries is too large"},
      {"2 2 3", "2 2 4", ":5: column pointer 3 is 4, but the pointers must rise from 1 to 5"},
      {"1 1 0", "1 1 1", ":4: the format of the right-hand sides is missing"},
      {"(3F4.1)", "(3A4)", ":4: the format of the values is '(3A4)'"},
      {"(3F4.1)", "(0F4.1)", ":4: the format of the values is '(0F4.1)'"},
      {"(3F4.1)", "(1P,3F4.1)", ":7: the value '4.0' has no exponent"},
      {" 3.0", "   3", ":7: the value '3' has no decimal point"},
      {" 1 3 4", " 0 2 3", ":5: column pointer 1 is 0, but must be 1; the file looks zero-based"},
      {" 1 2 2", " 1 3 2", ":6: the row index 3 is outside 1 to 2"},
      {" 1 2 2", " 1 2", ":6: expected 3 numbers in the format '(3I2)'"},
      {" 4.0", "4.0", ":7: expected 3 numbers"},
      {" 3.0", " NaN", ":7: the value 'NaN' is not finite"},
      {" 3.0", "****", "overflowed its Fortran format"},
      {" 3.0", " 3,0", "decimal comma"},
      {" 4.0-1.0 3.0\n", "", ":6: the file ends before value 1 of 3"},
      {"3.0\n", "3.0\n5.0\n", ":8: found '5.0' after the 3 entries"}};
  for (const auto& [from, to, message] : cases) {
    file(replaced(plain, from, to));
    EXPECT_THAT(refusal([&] { parse(path()); }), HasSubstr(message)) << to;
  }
}

TEST_F(HarwellBoeing, RefusesAFileCutAnywhere) {
  const std::string whole = withValues("(2E10.2)", "  4.00E+00 -1.00E+00\n  3.00E+01");
  for (std::size_t length = whole.find("RSA"); length < whole.size(); ++length) {
    file(whole.substr(0, length));
    EXPECT_THAT(refusal([&] { parse(path()); }), testing::StartsWith(path())) << length;
  }
}

}  // namespace
}  // namespace Argand::Test
