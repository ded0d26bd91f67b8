#include "argand/system/detail/BlockSize.hpp"

#include <cmath>

#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {
namespace {

constexpr int sampledRows = 2000;
/// Leaves room for the mass in an assembled matrix.
constexpr double mostImbalance = 0.05;

/// How many of the sampled rows have couplings, and with `onlyBalanced`, entries that sum to zero
/// for each displacement too.
double countSampledRows(const CrsMatrix& matrix, int size, bool onlyBalanced) {
  const auto local = matrix.getLocalMatrixDevice();
  const auto columns = matrix.getColMap()->getLocalMap();
  const GlobalOrdinal first = matrix.getDomainMap()->getMinAllGlobalIndex();
  const int rows = localSize(*matrix.getRowMap());
  const int stride = 1 + rows / sampledRows;
  const double found = sumOver(
      "Argand::sampleRows", (rows + stride - 1) / stride,
      KOKKOS_LAMBDA(Offset sample, double& count) {
        const Offset row = sample * stride;
        double sums[6] = {};
        double sizes[6] = {};
        int entries = 0;
        for (auto at = local.graph.row_map(row); at < local.graph.row_map(row + 1); ++at) {
          const auto place = (columns.getGlobalElement(local.graph.entries(at)) - first) % size;
          sums[place] += local.values(at);
          sizes[place] += fabs(local.values(at));
          entries += local.values(at) != 0 ? 1 : 0;
        }
        const double rounding = 1e-10 * (sizes[0] + sizes[1] + sizes[2]);
        bool isBalanced = rounding > 0;
        for (int axis = 0; axis < size && axis < 3; ++axis) {
          isBalanced = isBalanced && fabs(sums[axis]) <= mostImbalance * sizes[axis] + rounding;
        }
        count += entries >= 2 && (isBalanced || !onlyBalanced) ? 1 : 0;
      });
  return sumAll(rawComm(*matrix.getComm()), found);
}

}  // namespace

int inferBlockSize(const CrsMatrix& stiffness) {
  const double coupled = countSampledRows(stiffness, 1, false);
  for (const int size : {3, 2, 6}) {
    if (stiffness.getDomainMap()->getGlobalNumElements() % size != 0) continue;
    if (countSampledRows(stiffness, size, true) > 0.6 * coupled) return size;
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
