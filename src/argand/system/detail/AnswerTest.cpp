#include "argand/system/detail/AnswerTest.hpp"

#include <limits>

#include "argand/core/detail/Collective.hpp"
#include "argand/linalg/detail/PlainProduct.hpp"
#include "argand/linalg/kernels/VectorKernels.hpp"
#include "argand/system/detail/TrueResidual.hpp"

namespace Argand::detail {
namespace {

/// Each norm's W, times a factor for each norm.
struct NormWeights {
  NormWeights(const RowScales& scales, const std::array<double, normCount>& given)
      : largest(scales.largest.data()),
        balance(scales.balance.data()),
        isPinned(scales.isPinned.data()) {
    std::copy(given.begin(), given.end(), factors);
  }

  KOKKOS_INLINE_FUNCTION double of(int norm, Offset row) const {
    if (norm == Balanced) return factors[norm] * balance[row];
    if (norm != ByRow) return factors[norm];
    return largest[row] > 0 ? factors[norm] / largest[row] : 0;
  }

  const double* largest;
  const double* balance;
  const bool* isPinned;
  double factors[normCount] = {};
};

double weightedLength(MPI_Comm comm, const RowScales& scales, Norm kind, const ConstVector& z,
                      bool withPinnedRows) {
  const NormWeights weights(scales, {1, 1, 1, 1});
  const auto weighted = KOKKOS_LAMBDA(Offset row, int part) {
    return withPinnedRows || !weights.isPinned[row] ? weights.of(kind, row) * z(2 * row + part) : 0;
  };
  const double square = sumAll(
      comm, sumOver(
                "Argand::weighLoad", z.size() / 2, KOKKOS_LAMBDA(Offset row, double& sum) {
                  sum += weighted(row, 0) * weighted(row, 0) + weighted(row, 1) * weighted(row, 1);
                }));
  if (square > 1e-280 && square < 1e280) return std::sqrt(square);
  const Vector work = makeVector(z.size());
  forEach(
      "Argand::weighLoad", z.size(),
      KOKKOS_LAMBDA(Offset k) { work(k) = weighted(k / 2, static_cast<int>(k % 2)); });
  return norm(comm, work);
}

/// A pinned row's residual is the difference of two numbers of the size of its diagonal term, each
/// a few roundings off.
void dropNoise(const RowScales& scales, const ConstVector& x, const Vector& residual) {
  constexpr double noise = 16 * std::numeric_limits<double>::epsilon();
  const auto rows = scales.pinnedRows;
  const Vector diagonal = scales.diagonal;
  forEach(
      "Argand::dropNoise", rows.size(), KOKKOS_LAMBDA(Offset k) {
        const Offset at = 2 * Offset{rows(k)};
        const double limit = noise * diagonal(rows(k)) * (fabs(x(at)) + fabs(x(at + 1)));
        if (fabs(residual(at)) <= limit && fabs(residual(at + 1)) <= limit)
          residual(at) = residual(at + 1) = 0;
      });
}

/// The squares of the weighted residual in each norm, and then those of the weighted `sizes`, which
/// may be empty.
Sums<2 * normCount> weightedSquares(const NormWeights weights, const ConstVector& residual,
                                    const ConstVector& sizes) {
  Sums<2 * normCount> total;
  Kokkos::parallel_reduce(
      "Argand::weightedSquares", Kokkos::RangePolicy<Space>(0, residual.size() / 2),
      KOKKOS_LAMBDA(Offset row, Sums<2 * normCount> & sums) {
        for (int norm = 0; norm < normCount; ++norm) {
          const double weight = weights.of(norm, row);
          const double real = weight * residual(2 * row);
          const double imaginary = weight * residual(2 * row + 1);
          sums.of[norm] += real * real + imaginary * imaginary;
          if (sizes.size() == 0 || (norm != Plain && weights.isPinned[row])) continue;
          sums.of[normCount + norm] += weight * sizes(row) * (weight * sizes(row));
        }
      },
      total);
  return total;
}

}  // namespace

AnswerTest::AnswerTest(const SystemData& system, const MatrixFamily& family,
                       const RowScales& scales, const ConstVector& b)
    : system_(system), family_(family), scales_(scales), b_(b) {
  MPI_Comm comm = family.comm();
  loads_[Plain] = norm(comm, b);
  for (const Norm kind : {ByRow, Balanced})
    loads_[kind] = weightedLength(comm, scales, kind, b, true);
  if (!scales.hasPinnedRows) return;

  const Vector work = filled<double>("Argand::prescribed values", b.size(), 0);
  pin(work);
  prescribesValues_ = norm(comm, work) != 0;
  if (!prescribesValues_) return;
  const Vector rest = makeVector(b.size());
  trueResidual(system, b, work, rest);
  dropNoise(scales, work, rest);
  isSolvedByPins_ = norm(comm, rest) == 0;
  for (const Norm kind : {Unscaled, ByRow, Balanced}) {
    // The two parts of f may cancel, and would leave their rounding as the load.
    const double length = std::max(weightedLength(comm, scales, kind, rest, true),
                                   weightedLength(comm, scales, kind, b, false));
    if (length > 0) loads_[kind] = length;
  }
}

void AnswerTest::pin(const Vector& x) const {
  if (!scales_.hasPinnedRows) return;
  using Value = Kokkos::complex<double>;
  const ConstVector all = HaloExchange<double>(family_.halo, 2).extend(x);
  const WeightedSum diagonal = family_.diagonal(system_.splitting.matrix());
  const WeightedSum entries = family_.offDiagonal(system_.splitting.matrix());
  const auto starts = family_.starts;
  const auto columns = family_.columns;
  const auto rows = scales_.pinnedRows;
  const ConstVector b = b_;
  const Vector values = makeVector(2 * rows.size());
  forEach(
      "Argand::solvePinnedRows", rows.size(), KOKKOS_LAMBDA(Offset k) {
        const Offset row = rows(k);
        Value load(b(2 * row), b(2 * row + 1));
        for (Offset at = starts(row); at < starts(row + 1) && entries.count > 0; ++at) {
          const Offset column = columns(at);
          const Value entry(entries.real(at), entries.imaginary(at));
          if (column != row) load -= entry * Value(all(2 * column), all(2 * column + 1));
        }
        const Value value = load / Value(diagonal.real(row), diagonal.imaginary(row));
        values(2 * k) = value.real();
        values(2 * k + 1) = value.imag();
      });
  forEach(
      "Argand::pin", values.size(),
      KOKKOS_LAMBDA(Offset k) { x(2 * Offset{rows(k / 2)} + k % 2) = values(k); });
}

Verdict AnswerTest::judge(const ConstVector& x, const Vector& residual) const {
  return judgeAll({{this, x, residual}})[0];
}

std::vector<Verdict> AnswerTest::judgeAll(const std::vector<Submission>& submissions) {
  const AnswerTest& first = *submissions.front().test;
  std::vector<bool> isZero;
  std::vector<ConstVector> loads;
  std::vector<ConstVector> answers;
  std::vector<Vector> residuals;
  for (const auto& [test, x, residual] : submissions) {
    isZero.push_back(norm(first.family_.comm(), x) == 0);
    if (isZero.back()) {
      copy(test->b_, residual);
      continue;
    }
    loads.push_back(test->b_);
    answers.push_back(x);
    residuals.push_back(residual);
  }
  std::vector<Vector> sizes;
  if (!answers.empty()) {
    trueResiduals(first.system_, loads, answers, residuals);
    sizes = absoluteProduct(first.family_, first.system_.splitting.matrix(), answers);
  }
  std::vector<Verdict> verdicts;
  verdicts.reserve(submissions.size());
  auto next = sizes.begin();
  for (const auto& [test, x, residual] : submissions)
    verdicts.push_back(test->weigh(x, residual, isZero[verdicts.size()] ? Vector() : *next++));
  return verdicts;
}

Verdict AnswerTest::weigh(const ConstVector& x, const Vector& residual,
                          const ConstVector& sizes) const {
  MPI_Comm comm = family_.comm();
  const double length = norm(comm, residual);
  dropNoise(scales_, x, residual);

  std::array<double, normCount> inverses{};
  for (int kind = 0; kind < normCount; ++kind)
    inverses[kind] = loads_[kind] > 0 ? 1 / loads_[kind] : 0;
  auto squares = weightedSquares(NormWeights(scales_, inverses), residual, sizes);
  sumAll(comm, squares.of, 2 * normCount);

  Verdict verdict;
  for (int kind = 0; kind < normCount; ++kind) {
    const double size = std::sqrt(squares.of[normCount + kind]);
    verdict.residuals[kind] = std::sqrt(squares.of[kind]);
    verdict.floors[kind] = Verdict::roundingLevel * (1 + (std::isfinite(size) ? size : 0));
  }
  const double credible =
      Verdict::credibleShare * (verdict.floors[Balanced] - Verdict::roundingLevel);
  if (verdict.residuals[Balanced] < credible) verdict.residuals[Balanced] = credible;
  verdict.residuals[Plain] = length == 0 ? 0 : length / loads_[Plain];
  return verdict;
}

Vector AnswerTest::weightsFor(const std::array<double, normCount>& limits) const {
  std::array<double, normCount> factors{};
  for (int kind = 0; kind < normCount; ++kind)
    factors[kind] = loads_[kind] > 0 ? 1 / loads_[kind] / limits[kind] : 0;
  const NormWeights weights(scales_, factors);
  const Vector result = makeVector(family_.rows());
  forEach(
      "Argand::combineWeights", result.size(), KOKKOS_LAMBDA(Offset row) {
        double weight = weights.of(Balanced, row);
        for (int kind = 0; kind < Balanced && !weights.isPinned[row]; ++kind)
          weight = fmax(weight, weights.of(kind, row));
        result(row) = weight;
      });
  return result;
}

double AnswerTest::relativeChange(const ConstVector& change, const ConstVector& x) const {
  const Vector balance = scales_.balance;
  const auto isPinned = scales_.isPinned;
  const Vector work = makeVector(x.size());
  const auto length = [&](const ConstVector& z) {
    forEach(
        "Argand::weighChange", z.size(),
        KOKKOS_LAMBDA(Offset k) { work(k) = isPinned(k / 2) ? 0 : z(k) / balance(k / 2); });
    return norm(family_.comm(), work);
  };
  const double moved = length(change);
  return moved == 0 ? 0 : moved / length(x);
}

}  // namespace Argand::detail
