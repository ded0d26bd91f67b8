// Seeded properties. All ranks draw the same cases and see the same results, so they stay in step.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <rapidcheck.h>

#include "Folder.hpp"
#include "Matrices.hpp"
#include "Writers.hpp"
#include "argand/core/detail/Text.hpp"

namespace Argand::Test {
namespace {

using RoundTrip = InFolder;

template <class Property>
void expectProperty(const Property& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = 40;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

int draw(int lowest, int highest) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

/// Zero, or a full mantissa at any exponent.
double drawValue() {
  return draw(0, 2) == 0 ? 0 : std::ldexp(draw(-1000000, 1000000) / 1000003.0, draw(-1060, 1023));
}

Dense drawDense(int rows, int columns) {
  Dense dense(rows, std::vector<Complex>(columns));
  for (auto& row : dense) {
    for (Complex& entry : row) entry = {drawValue(), drawValue()};
  }
  return dense;
}

Dense drawSymmetric(int size) {
  Dense dense = drawDense(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) dense[j][i] = dense[i][j];
  }
  return dense;
}

TEST_F(RoundTrip, KeepsEveryBitOfAMatrix) {
  expectProperty([&] {
    const bool symmetric = draw(0, 1) == 1;
    const int rows = draw(1, 7);
    const Dense dense = symmetric ? drawSymmetric(rows) : drawDense(rows, draw(1, 7));
    const auto matrix = toDealtMatrix(dense, draw(0, 2));
    writeMatrix(path(), *matrix.real, matrix.imaginary.get(),
                symmetric ? MatrixStorage::Symmetric : MatrixStorage::General);
    RC_ASSERT(toDense(readMatrix(path(), world())) == dense);
  });
}

TEST_F(RoundTrip, KeepsEveryBitOfASolution) {
  expectProperty([&] {
    const int rows = draw(1, 9);
    const Dense ordered = drawDense(rows, draw(1, 3));
    Dense shuffled = ordered;
    std::vector<GlobalOrdinal> indices(rows);
    std::iota(indices.begin(), indices.end(), draw(0, 5));
    for (int i = 1; i < rows; ++i) {
      const int j = draw(0, i);
      std::swap(indices[i], indices[j]);
      std::swap(shuffled[i], shuffled[j]);
    }
    writeSolution(path(), *toDealtVector(shuffled, indices));
    RC_ASSERT(toDense(readColumns(path(), world())) == ordered);
  });
}

TEST_F(RoundTrip, KeepsEveryBitOfHarwellBoeing) {
  expectProperty([&] {
    const FortranStyle style{draw(1, 5), draw(0, 2), "EDed"[draw(0, 3)]};
    const bool symmetric = draw(0, 1) == 1;
    const int rows = draw(1, 7);
    const Dense dense = symmetric ? drawSymmetric(rows) : drawDense(rows, draw(1, 7));
    const Dense sides = drawDense(rows, draw(0, 2));
    const auto read = readMatrices({file(harwellBoeing(dense, symmetric, sides, style))}, world());
    RC_ASSERT(toDense(read[0].matrix) == dense);
    RC_ASSERT(read[0].rightHandSides.real.is_null() == sides[0].empty());
    if (!sides[0].empty()) RC_ASSERT(toDense(read[0].rightHandSides) == sides);
    RC_ASSERT(toDense(readColumns(path(), world())) == (sides[0].empty() ? dense : sides));
  });
}

TEST_F(RoundTrip, KeepsEveryBitOfATable) {
  const std::array<std::string, 5> separators{" ", "\t", ",", " , ", ";"};
  expectProperty([&] {
    const std::string& separator = separators.at(draw(0, 4));
    const int size = draw(1, 7);
    Dense dense = drawSymmetric(size);
    dense[0][0] = {1, 1};
    const bool lowerOnly = draw(0, 1) == 1;
    std::vector<std::string> triplets;
    std::string columns;
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) {
        const std::string real = scientific(dense[i][j].real());
        const std::string imaginary = scientific(dense[i][j].imag());
        columns += detail::text(real, imaginary, 'i', j + 1 < size ? separator : "\n");
        if (lowerOnly && j > i) continue;
        triplets.insert(
            triplets.begin() + draw(0, static_cast<int>(triplets.size())),
            detail::text(i + 1, separator, j + 1, separator, real, separator, imaginary, '\n'));
      }
    }
    file(std::accumulate(triplets.begin(), triplets.end(), std::string()));
    RC_ASSERT(toDense(readMatrix(path(), world())) == dense);
    RC_ASSERT(toDense(readColumns(file(columns), world())) == dense);
  });
}

TEST_F(RoundTrip, SumsUnorderedDuplicatesUnderEverySymmetry) {
  const std::array<std::string, 4> symmetries{"general", "symmetric", "hermitian",
                                              "skew-symmetric"};
  expectProperty([&] {
    const std::string& symmetry = symmetries.at(draw(0, 3));
    const int size = draw(2, 7);
    const int count = draw(0, 30);
    const bool upper = draw(0, 1) == 1;
    Dense dense(size, std::vector<Complex>(size));
    std::string text =
        detail::text(banner("coordinate complex " + symmetry), size, ' ', size, ' ', count, '\n');
    for (int k = 0; k < count; ++k) {
      int i = draw(0, size - 1);
      int j = draw(0, size - 1);
      if (symmetry != "general" && upper != (i < j)) std::swap(i, j);
      Complex value{1.0 * draw(-9, 9), 1.0 * draw(-9, 9)};
      if (i == j && symmetry == "hermitian") value.imag(0);
      if (i == j && symmetry == "skew-symmetric") value = 0;
      text += detail::text(i + 1, ' ', j + 1, ' ', value.real(), ' ', value.imag(), '\n');
      dense[i][j] += value;
      if (i != j && symmetry == "symmetric") dense[j][i] += value;
      if (i != j && symmetry == "hermitian") dense[j][i] += std::conj(value);
      if (i != j && symmetry == "skew-symmetric") dense[j][i] -= value;
    }
    RC_ASSERT(toDense(readMatrix(file(text), world())) == dense);
    RC_ASSERT(toDense(readColumns(path(), world())) == dense);
  });
}

}  // namespace
}  // namespace Argand::Test
