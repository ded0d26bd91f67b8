#include "argand/multigrid/detail/Relaxation.hpp"

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/linalg/detail/NodeMatrix.hpp"
#include "argand/linalg/detail/Spectrum.hpp"
#include "argand/linalg/kernels/Sorting.hpp"

namespace Argand::detail {
namespace {

/// Overwrites the lower triangle with its Cholesky factor. False if the block is nearly singular.
KOKKOS_INLINE_FUNCTION bool factorBlock(double* block, int size) {
  for (int r = 0; r < size; ++r) {
    for (int c = 0; c <= r; ++c) {
      double value = block[r * size + c];
      for (int k = 0; k < c; ++k) value -= block[r * size + k] * block[c * size + k];
      if (c == r && !(value > 1e-5 * block[r * size + r])) return false;
      block[r * size + c] = c == r ? sqrt(value) : value / block[c * size + c];
    }
  }
  return true;
}

/// A block that is not safely definite keeps only its diagonal.
Vector diagonalBlocks(const MatrixFamily& family, const Weights& stiffness, const RowSums& sums,
                      int size) {
  const WeightedSum entries = family.offDiagonal(stiffness);
  const Offset* starts = family.starts.data();
  const Index* columns = family.columns.data();
  const Vector blocks = makeVector(Offset{family.rows()} * size);
  forEach(
      "Argand::diagonalBlocks", family.rows() / size, KOKKOS_LAMBDA(Offset node) {
        double* block = blocks.data() + node * size * size;
        double trial[mostRelaxedTogether * mostRelaxedTogether];
        const auto first = static_cast<Index>(node * size);
        for (int r = 0; r < size; ++r) {
          for (int c = 0; c < r; ++c) {
            const Offset at =
                findSorted(columns, starts[first + r], starts[first + r + 1], first + c);
            trial[r * size + c] = block[r * size + c] = block[c * size + r] =
                at < 0 ? 0 : entries.real(at);
          }
          trial[r * size + r] = block[r * size + r] = sums.diagonal(first + r);
        }
        if (factorBlock(trial, size)) return;
        for (int k = 0; k < size * size; ++k) block[k] = k % (size + 1) == 0 ? block[k] : 0;
      });
  return blocks;
}

/// The mean over the rows of the squared couplings within their node, on a unit diagonal.
double couplingInNodes(const MatrixFamily& family, const ConstVector& blocks, int size) {
  const double sum = sumOver(
      "Argand::couplingInNodes", family.rows() / size, KOKKOS_LAMBDA(Offset node, double& partial) {
        const double* block = blocks.data() + node * size * size;
        for (int r = 0; r < size; ++r) {
          for (int c = 0; c < r; ++c) {
            const double entry = block[r * size + c];
            if (entry != 0)
              partial += 2 * entry / block[r * size + r] * entry / block[c * size + c];
          }
        }
      });
  return sumAll(family.comm(), sum) / static_cast<double>(family.partition().total());
}

/// L^-1 for each block L L^T. A row without a positive diagonal entry is zero.
Vector inverseFactors(const ConstVector& blocks, int size) {
  const Vector factors = makeVector(blocks.size());
  forEach(
      "Argand::inverseFactors", blocks.size() / size / size, KOKKOS_LAMBDA(Offset node) {
        const double* block = blocks.data() + node * size * size;
        double* factor = factors.data() + node * size * size;
        for (int k = 0; k < size * size; ++k) factor[k] = k % size <= k / size ? block[k] : 0;
        if (size > 1 && factorBlock(factor, size)) return invertBlock(factor, size);
        for (int k = 0; k < size * size; ++k)
          factor[k] = k % (size + 1) == 0 && block[k] > 0 ? 1 / sqrt(block[k]) : 0;
      });
  return factors;
}

/// y = L^-1 x or L^-T x. `y` may be `x`.
template <bool Transposes>
void solveByNodes(const ConstVector& factors, int size, const ConstVector& x, const Vector& y) {
  if (size == 1) {
    return forEach(
        "Argand::scale", x.size(), KOKKOS_LAMBDA(Offset row) { y(row) = factors(row) * x(row); });
  }
  forEach(
      "Argand::solveByNodes", x.size() / size, KOKKOS_LAMBDA(Offset node) {
        const double* factor = factors.data() + node * size * size;
        for (int step = 0; step < size; ++step) {
          const int r = Transposes ? step : size - 1 - step;
          double sum = 0;
          for (int c = Transposes ? r : 0; c < (Transposes ? size : r + 1); ++c)
            sum += factor[Transposes ? c * size + r : r * size + c] * x(node * size + c);
          y(node * size + r) = sum;
        }
      });
}

double gershgorinBound(const MatrixFamily& family, const RowSums& sums) {
  return 1 + maxAll(family.comm(),
                    maxOver(
                        "Argand::gershgorin", family.rows(), KOKKOS_LAMBDA(Offset row) {
                          return sums.diagonal(row) > 0 ? sums.coupling(row) / sums.diagonal(row)
                                                        : 0;
                        }));
}

}  // namespace

Relaxation surveyRelaxation(const MatrixFamily& family, const Weights& stiffness,
                            const RowSums& sums, const Nodes& nodes) {
  const double leastCoupling = getenv("LC") ? atof(getenv("LC")) : 0.01;
  const Timer timer("estimate eigenvalue");
  if (family.isDiagonal(stiffness)) return {1};
  int size = nodes.graph().size;
  ConstVector blocks;
  if (hasNodeKernel(size, size)) blocks = diagonalBlocks(family, stiffness, sums, size);
  if (getenv("DBG") && blocks.size())
    printf("coupling in nodes %g\n", couplingInNodes(family, blocks, size));
  if (!hasNodeKernel(size, size) || couplingInNodes(family, blocks, size) < leastCoupling) {
    blocks = {};
    size = 1;
  }
  const Index rows = family.rows();
  const Vector factors =
      inverseFactors(size > 1 ? blocks : ConstVector(slice(sums.diagonal, 0, rows)), size);
  const Vector scaled = makeVector(rows);
  const LinearMap multiply = realProduct(family, stiffness);
  const auto product = [&](const ConstVector& x, const Vector& y) {
    solveByNodes<true>(factors, size, x, scaled);
    multiply(scaled, y);
    solveByNodes<false>(factors, size, y, y);
  };
  const LanczosEstimate found =
      estimateByLanczos(family.comm(), product, randomVector(rows, family.partition().first()),
                        size > 1 ? HUGE_VAL : gershgorinBound(family, sums));
  if (getenv("DBG")) printf("rows %d lambda %g soft %g\n", rows, found.largest, found.nearZero);
  return {found.largest, found.nearZero, size > 1, blocks};
}

}  // namespace Argand::detail
