#include "argand/io/detail/Triangles.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include "argand/core/detail/Text.hpp"

namespace Argand::detail {
namespace {

/// Of the largest entry in a row. Each pair is judged in both its rows, so the smaller one decides.
constexpr double rounding = 1e-12;

double magnitude(double real, double imaginary) {
  return std::max(std::abs(real), std::abs(imaginary));
}

double magnitude(const Entry& entry) { return magnitude(entry.real, entry.imaginary); }

std::string describe(const Entry& entry, bool isComplex) {
  // Adding zero turns the negative zero of a mirrored entry into a plain one.
  std::string result = text('(', entry.row + 1, ", ", entry.column + 1, ") is ",
                            std::setprecision(15), entry.real + 0.0);
  if (isComplex) result += text(std::setprecision(15), std::showpos, entry.imaginary + 0.0, 'i');
  return result;
}

void compareRow(const FileRows& stored, const FileRows& images, FileIndex i,
                TriangleComparison& result) {
  std::size_t k = stored.starts[i];
  std::size_t m = images.starts[i];
  const std::size_t storedEnd = stored.starts[i + 1];
  const std::size_t imagesEnd = images.starts[i + 1];
  double scale = 0;
  for (std::size_t j = k; j < storedEnd; ++j)
    scale = std::max(scale, magnitude(stored.entry(i, j)));

  while (k < storedEnd || m < imagesEnd) {
    const FileIndex here = k < storedEnd ? stored.columns[k] : largestFileSize;
    const FileIndex across = m < imagesEnd ? images.columns[m] : largestFileSize;
    const Entry zero{stored.rows.first + i, std::min(here, across), 0, 0};
    const Entry entry = here == zero.column ? stored.entry(i, k++) : zero;
    const Entry image = across == zero.column ? images.entry(i, m++) : zero;
    if (entry.row == entry.column) continue;
    if (magnitude(entry) > 0 && magnitude(image) > 0) result.overlaps = true;
    const double difference = magnitude(entry.real - image.real, entry.imaginary - image.imaginary);
    if (difference > rounding * scale && !result.mismatch) {
      const Header& header = stored.header;
      result.mismatch = "entry " + describe(entry, header.isComplex) + " and entry " +
                        describe(mirrored(image, header.symmetry), header.isComplex);
    }
  }
}

}  // namespace

TriangleUse findTriangleUse(const LocalEntries& entries) {
  TriangleUse use;
  for (const std::vector<Entry>& block : entries.blocks) {
    for (const Entry& entry : block) {
      if (magnitude(entry) == 0) continue;
      use.lower |= entry.row > entry.column;
      use.upper |= entry.row < entry.column;
    }
  }
  return use;
}

TriangleComparison compareTriangles(const LocalEntries& entries) {
  const FileRows stored = compress(entries, Side::Stored);
  const FileRows images = compress(entries, Side::Mirrored);
  TriangleComparison result;
  for (FileIndex i = 0; i < entries.rows.size(); ++i) compareRow(stored, images, i, result);
  return result;
}

}  // namespace Argand::detail
