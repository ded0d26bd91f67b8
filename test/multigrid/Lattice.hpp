#pragma once

#include <array>
#include <functional>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/linalg/detail/FromTpetra.hpp"
#include "support/Families.hpp"

namespace Argand::test {

/// A real symmetric matrix that is known by a formula, so that it can be too large for Dense.
struct SparseFormula {
  using Put = std::function<void(int column, double value)>;

  /// The matrix and the identity, as two terms. Zeros that `row` puts are stored.
  detail::MatrixFamily family(Layout layout = Layout::Uniform) const {
    return family(mapOfNodes(size / nodeSize, nodeSize, layout));
  }

  detail::MatrixFamily family(const RCP<const Map>& map) const {
    const auto assemble = [&](const std::function<void(int, const Put&)>& entries) {
      const std::vector<int> rows = denseRows(*map);
      std::vector<std::vector<GlobalOrdinal>> columns(rows.size());
      std::vector<std::vector<double>> values(rows.size());
      std::vector<std::size_t> lengths;
      for (std::size_t k = 0; k < rows.size(); ++k) {
        entries(rows[k], [&](int column, double value) {
          columns[k].push_back(column);
          values[k].push_back(value);
        });
        lengths.push_back(columns[k].size());
      }
      auto matrix =
          Teuchos::rcp(new CrsMatrix(map, Teuchos::ArrayView<const std::size_t>(lengths)));
      for (std::size_t k = 0; k < rows.size(); ++k)
        matrix->insertGlobalValues(rows[k], columns[k], values[k]);
      matrix->fillComplete();
      return matrix;
    };
    return detail::makeFamily(
        {{"a formula", assemble(row)},
         {"the identity", assemble([](int r, const Put& put) { put(r, 1); })}},
        map);
  }

  /// (A + shift I) x
  Dense times(const Dense& x, Complex shift) const {
    Dense y = shift * x;
    for (int r = 0; r < size; ++r) row(r, [&](int c, double value) { y(r, 0) += value * x(c, 0); });
    return y;
  }

  int size;
  int nodeSize;
  std::function<void(int row, const Put&)> row;
};

/// A box of linear (`order` 1) or quadratic brick elements, each of which couples all its unknowns.
/// The matrix is positive definite. `sides` counts nodes.
inline SparseFormula lattice(std::array<int, 3> sides, int nodeSize, int order = 1) {
  const auto row = [=](int r, const SparseFormula::Put& put) {
    std::array<int, 3> low{};
    std::array<int, 3> high{};
    for (int axis = 0, rest = r / nodeSize; axis < 3; rest /= sides[axis++]) {
      const int at = rest % sides[axis];
      const int reach = at % order == 0 ? order : 1;
      low[axis] = std::max(at - reach, 0);
      high[axis] = std::min(at + reach, sides[axis] - 1);
    }
    double diagonal = 0.1;
    for (int z = low[2]; z <= high[2]; ++z) {
      for (int y = low[1]; y <= high[1]; ++y) {
        const int line = (z * sides[1] + y) * sides[0];
        for (int c = (line + low[0]) * nodeSize; c < (line + high[0] + 1) * nodeSize; ++c) {
          const double spring = c == r ? 0 : 1 + 0.1 * ((r + c) % 7);
          diagonal += spring;
          if (c != r) put(c, -spring);
        }
      }
    }
    put(r, diagonal);
  };
  return {sides[0] * sides[1] * sides[2] * nodeSize, nodeSize, row};
}

/// The same pattern, in which every `step`-th row and column has nothing but `diagonal`.
inline SparseFormula withSupports(const SparseFormula& free, int step, double diagonal = 2) {
  const auto row = [=](int r, const SparseFormula::Put& put) {
    free.row(r, [&](int c, double value) {
      put(c, r % step != 0 && c % step != 0 ? value : c == r ? diagonal : 0);
    });
  };
  return {free.size, free.nodeSize, row};
}

inline bool hasMumps() {
  return detail::DirectSolve::analyse<2>(lattice({2, 2, 2}, 1).family(), {})->package() == "MUMPS";
}

/// The largest error of `inverse` in a panel of chosen solutions of the shifted formula.
inline double errorOfPanel(const detail::Action& inverse, const SparseFormula& formula,
                           const detail::Partition& rows, Complex shift) {
  constexpr int width = detail::panelWidth;
  std::vector<detail::Vector> columns(width);
  for (int k = 0; k < width; ++k)
    columns[k] = toVector(formula.times(randomComplex(formula.size, 1, k), shift), rows);
  const detail::Block b(detail::makeVector(width * columns[0].size()), width);
  const detail::Block x(detail::makeVector(b.values.size()), width);
  detail::joinColumns({columns.begin(), columns.end()}, b);
  inverse.apply(b, x);
  detail::splitColumns(x, columns);
  double largest = 0;
  for (int k = 0; k < width; ++k) {
    const double error =
        relativeError(toDense(columns[k], rows), randomComplex(formula.size, 1, k));
    if (!(error <= largest) && !std::isnan(largest)) largest = error;
  }
  return largest;
}

}  // namespace Argand::test
