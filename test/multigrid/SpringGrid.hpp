#pragma once

#include <memory>
#include <stdexcept>
#include <vector>

#include <gtest/gtest.h>

#include "argand/core/detail/Options.hpp"
#include "argand/multigrid/detail/Hierarchy.hpp"
#include "support/DenseFormulas.hpp"
#include "support/Families.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {

/// A square grid of unequal springs and masses, held all round, that is small enough for dense
/// formulas and large enough to coarsen. Each spring couples all the unknowns of its two nodes.
struct SpringGrid {
  SpringGrid(int side, int unknownsPerNode, Layout layout = Layout::Uniform)
      : blockSize(unknownsPerNode),
        size(side * side * blockSize),
        map(mapOfNodes(side * side, blockSize, layout)),
        terms{springs(side, 1),
              Dense::identity(size) + 0.3 * dense::diagonal(randomReal(size, 1, 2))} {}

  /// Another seed gives other stiffnesses on the same graph.
  Dense springs(int side, unsigned seed) const {
    const Dense scatter = randomReal(side * side, 2, seed);
    Dense k(size, size);
    const auto add = [&](int one, int other, Complex value) {
      for (int r = 0; r < blockSize; ++r) {
        for (int c = 0; c < blockSize; ++c)
          k(one * blockSize + r, other * blockSize + c) += (r == c ? 1 + r : 0.3) * value;
      }
    };
    for (int node = 0; node < side * side; ++node) {
      for (const int axis : {0, 1}) {
        const int place = axis == 0 ? node % side : node / side;
        const int next = node + (axis == 0 ? 1 : side);
        const Complex spring = 1.0 + 0.3 * scatter(node, axis);
        add(node, node, place == 0 ? spring + 1.0 : spring);
        if (place + 1 == side) continue;
        add(next, next, spring);
        add(node, next, -spring);
        add(next, node, -spring);
      }
    }
    return k;
  }

  /// The blocks of the stiffness within the nodes.
  Dense relaxedPart() const {
    Dense part = terms[0];
    for (int r = 0; r < size; ++r) {
      for (int c = 0; c < size; ++c) part(r, c) *= r / blockSize == c / blockSize ? 1 : 0;
    }
    return part;
  }

  /// Every level is prepared for smoothing. A large `rowsPerRank` moves the coarse ones to one
  /// rank.
  std::shared_ptr<detail::Hierarchy> hierarchy(int levels, int rowsPerRank = 1) const {
    const detail::HierarchyOptions options{detail::Weights::unit(0), detail::Weights::unit(1),
                                           detail::makeLayout({blockSize, {}, {}}, *map),
                                           rowsPerRank};
    auto result = std::make_shared<detail::Hierarchy>(familyOf(terms, map), options,
                                                      detail::makeAggregation({}));
    while (result->size() < levels) {
      if (!result->coarsen()) throw std::logic_error("the grid is too small to coarsen");
    }
    result->prepareSmoothing();
    return result;
  }

  int blockSize;
  int size;
  RCP<const Map> map;
  std::vector<Dense> terms;  ///< the stiffness, and the diagonal mass
};

/// Calls `check(grid, hierarchy)` with two levels, for scalars and nodes, for each layout, and with
/// the coarse level spread over the ranks and on one.
template <class Check>
void forEachSpringGrid(const Check& check) {
  for (const int blockSize : {1, 2, 3}) {
    for (const auto& [layout, rowsPerRank] :
         {std::pair{Layout::Uniform, 1}, {Layout::Uniform, 1000}, {Layout::EmptyRank, 1}}) {
      SCOPED_TRACE(testing::Message() << "block size " << blockSize << ", " << layout << ", "
                                      << rowsPerRank << " rows per rank");
      const SpringGrid grid(6, blockSize, layout);
      check(grid, grid.hierarchy(2, rowsPerRank));
    }
  }
}

/// P, between the first two levels.
inline Dense prolongatorOf(const detail::Hierarchy& hierarchy) {
  const detail::Prolongator& p = hierarchy[0].prolongator.value();  // NOLINT: it throws if absent
  return applyToEach([&](const auto& x, const auto& y) { detail::copy(p.times(x), y); },
                     Dense::identity(static_cast<int>(hierarchy.rows(1))),
                     hierarchy[1].family.partition(), hierarchy[0].family.partition(), 1);
}

inline Dense scalingOf(const detail::Level& level) {
  return dense::diagonal(toDense(level.scaling, level.family.partition(), 1));
}

/// What smoothing does to the error, where the mass does not work against the stiffness.
inline Dense smoothingError(const SpringGrid& grid, const detail::Level& level,
                            const detail::Weights& weights, detail::SmootherKind kind, int degree,
                            double range) {
  const Dense bound = level.relaxation.largestEigenvalue * weights[0] * grid.relaxedPart() +
                      weights[1] * grid.terms[1];
  const Dense m = solve(bound, sumOf(grid.terms, weights));
  const double centre = (1 + 1 / range) / 2;
  if (kind == detail::SmootherKind::Chebyshev)
    return dense::chebyshevError(m, centre, 1 - centre, degree);
  Dense error = Dense::identity(grid.size);
  for (int step = 0; step < degree; ++step) error = error - (1 / centre) * m * error;
  return error;
}

}  // namespace Argand::test
