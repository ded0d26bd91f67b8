#include "argand/system/detail/BlockSize.hpp"

#include <array>
#include <cmath>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"

namespace Argand::detail {
namespace {

constexpr int sampledRows = 2000;
/// Leaves room for the mass in an assembled matrix.
constexpr double mostImbalance = 0.05;

/// The share of the sampled rows with couplings whose entries sum to zero for each displacement.
double balancedShare(const CrsMatrix& matrix, int size) {
  const auto local = matrix.getLocalMatrixHost();
  const Map& columns = *matrix.getColMap();
  const GlobalOrdinal first = matrix.getDomainMap()->getMinAllGlobalIndex();
  const int rows = localSize(*matrix.getRowMap());
  std::array<double, 2> balancedAndCoupled{};
  for (int row = 0; row < rows; row += 1 + rows / sampledRows) {
    std::array<double, 6> sums{};
    std::array<double, 6> sizes{};
    int entries = 0;
    for (auto at = local.graph.row_map(row); at < local.graph.row_map(row + 1); ++at) {
      const auto place = (columns.getGlobalElement(local.graph.entries(at)) - first) % size;
      sums[place] += local.values(at);
      sizes[place] += std::abs(local.values(at));
      entries += local.values(at) != 0 ? 1 : 0;
    }
    if (entries < 2) continue;
    const double rounding = 1e-10 * (sizes[0] + sizes[1] + sizes[2]);
    bool isBalanced = rounding > 0;
    for (int axis = 0; axis < std::min(size, 3); ++axis) {
      isBalanced = isBalanced && std::abs(sums[axis]) <= mostImbalance * sizes[axis] + rounding;
    }
    balancedAndCoupled[0] += isBalanced ? 1 : 0;
    balancedAndCoupled[1] += 1;
  }
  sumAll(rawComm(*matrix.getComm()), balancedAndCoupled.data(), 2);
  return balancedAndCoupled[0] / std::max(1.0, balancedAndCoupled[1]);
}

}  // namespace

int inferBlockSize(const CrsMatrix& stiffness) {
  for (const int size : {3, 2, 6}) {
    if (stiffness.getDomainMap()->getGlobalNumElements() % size != 0) continue;
    if (balancedShare(stiffness, size) > 0.6) return size;
  }
  return 1;
}

bool hasWholeNodes(const Map& map, int size) {
  bool isWhole = localSize(map) % size == 0;
  for (int row = 0; row < localSize(map) && isWhole; ++row) {
    const GlobalOrdinal node = map.getGlobalElement(row - row % size);
    isWhole = (node - map.getMinAllGlobalIndex()) % size == 0 &&
              map.getGlobalElement(row) == node + row % size;
  }
  return !anyRank(rawComm(*map.getComm()), !isWhole);
}

}  // namespace Argand::detail
