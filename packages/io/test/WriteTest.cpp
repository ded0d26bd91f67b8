#include <limits>
#include <locale>

#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_MultiVector.hpp>

#include "Folder.hpp"
#include "Matrices.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"

namespace Argand::Test {
namespace {

using namespace std::complex_literals;
using testing::HasSubstr;
using Limits = std::numeric_limits<double>;
using Write = InFolder;

TEST_F(Write, OrdersASolutionByGlobalIndex) {
  writeSolution(path(), *toDealtVector({{0.1 + 2i, 7}, {3. - 4i, 8}, {1e300, 9}}, {900, 5, 17}));
  EXPECT_EQ(content(),
            banner("array complex general") + "3 2\n3 -4\n1e+300 0\n0.1 2\n8 0\n9 0\n7 0\n");
}

TEST_F(Write, TakesReplicatedAndStridedColumns) {
  MultiVector x(Teuchos::rcp(new Map(2, 1, world(), Tpetra::LocallyReplicated)), 3);
  x.replaceLocalValue(0, 0, 1.5);
  x.replaceLocalValue(1, 2, -2);
  writeColumns(path(), *x.subView(Teuchos::tuple<std::size_t>(2, 0)()));
  EXPECT_EQ(content(), banner("array real general") + "2 2\n0\n-2\n1.5\n0\n");
  if (world()->getSize() == 1) return;
  x.putScalar(world()->getRank());
  EXPECT_THAT(refusal([&] { writeColumns(path(), x); }), HasSubstr("hold different values"));
}

TEST_F(Write, SendsLongColumnsInPieces) {
  MultiVector x(Teuchos::rcp(new Map(200000, 0, world())), 1);
  detail::fillRandom(x);
  writeColumns(path(), x);
  x.update(-1, *readColumns(path(), world()).real, 1);
  EXPECT_EQ(x.getVector(0)->normInf(), 0);
}

TEST_F(Write, AndReadIgnoreTheHostsLocale) {
  struct German : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::string text = banner("coordinate real general") + "1200 1200 1\n1100 1 1234.5\n";
  const std::locale usual = std::locale::global(std::locale(std::locale::classic(), new German));
  EXPECT_NO_THROW(writeMatrix(path("copy"), *readMatrix(file(text), world()).real));
  std::locale::global(usual);
  EXPECT_EQ(content("copy"), text);
}

TEST_F(Write, MergesPartsWithDifferentPatterns) {
  const auto matrix = toDealtMatrix({{1, 2i}, {2i, 3. + 4i}}, 1);
  writeMatrix(path(), *matrix.real, matrix.imaginary.get(), MatrixStorage::Symmetric);
  EXPECT_EQ(content(),
            banner("coordinate complex symmetric") + "2 2 3\n1 1 1 0\n2 1 0 2\n2 2 3 4\n");
  writeMatrix(path(), *matrix.imaginary);
  EXPECT_EQ(content(), banner("coordinate real general") + "2 2 3\n1 2 2\n2 1 2\n2 2 4\n");
}

TEST_F(Write, RefusesSymmetricStorageThatWouldLoseEntries) {
  const auto asSymmetric = [&](const Dense& dense) {
    const auto matrix = toDealtMatrix(dense, 0);
    return refusal([&] { writeMatrix(path(), *matrix.real, nullptr, MatrixStorage::Symmetric); });
  };
  EXPECT_THAT(asSymmetric({{1, 2}, {0, 3}}), HasSubstr("entry (1, 2) is 2 and entry (2, 1) is 0"));
  EXPECT_THAT(asSymmetric({{1, 2}}), HasSubstr("a 1 x 2 matrix is not symmetric"));
  EXPECT_EQ(asSymmetric({{1, 2 + 1e-15}, {2, 3}}), "nothing was refused");
}

TEST_F(Write, RefusesValuesThatAreNotFiniteAndKeepsTheEarlierFile) {
  file("earlier");
  const auto z = toDealtVector({{1, 2}, {3, {4, Limits::quiet_NaN()}}}, {0, 1});
  EXPECT_THAT(refusal([&] { writeSolution(path(), *z); }), HasSubstr("entry (2, 2) is NaN"));
  const auto matrix = toDealtMatrix({{1, 0}, {Limits::infinity(), 1}}, 0);
  EXPECT_THAT(refusal([&] { writeMatrix(path(), *matrix.real); }),
              HasSubstr("entry (2, 1) is infinite"));
  EXPECT_EQ(content(), "earlier");
  if (isFirstRank()) {
    EXPECT_EQ(filesInFolder(), 1);
  }
}

TEST_F(Write, RefusesWrongArgumentsOnAllRanks) {
  const MultiVector odd(dealtMap({0, 1, 2}), 1);
  EXPECT_THAT(refusal([&] { writeSolution(path(), odd); }), HasSubstr("two entries an unknown"));
  EXPECT_THAT(refusal([&] { writeColumns(path("absent/x"), odd); }),
              HasSubstr("its folder does not exist"));
  CrsMatrix gaps(dealtMap({0, 2}), 1);
  EXPECT_THAT(refusal([&] { writeMatrix(path(), gaps); }), HasSubstr("not fill complete"));
  gaps.fillComplete();
  EXPECT_THAT(refusal([&] { writeMatrix(path(), gaps); }), HasSubstr("number them consecutively"));
  const auto small = toDealtMatrix({{1}}, 0).real;
  const auto large = toDealtMatrix({{1, 2}}, 0).real;
  EXPECT_THAT(refusal([&] { writeMatrix(path(), *small, large.get()); }),
              HasSubstr("differ in size"));
}

}  // namespace
}  // namespace Argand::Test
