#include <limits>
#include <optional>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/core/detail/Timer.hpp"
#include "argand/direct/detail/Gather.hpp"
#include "argand/direct/detail/GatheredBlock.hpp"
#include "argand/direct/detail/MumpsFactors.hpp"
#include "argand/direct/detail/UncoupledRows.hpp"
#include "argand/direct/detail/UpperTriangle.hpp"
#include "argand/direct/detail/frontal/FrontalFactors.hpp"
#include "argand/direct/detail/frontal/SharedSubtree.hpp"

namespace Argand::detail {
namespace {

/// Below this many entries, messages cost MUMPS more than a second rank gains.
constexpr double sharedEntries = 2e5;

// Up to these operations, FrontalFactors on one rank are faster than MUMPS with blocks of low rank.
// Origin: solids, grids and edge elements on one rank. The bound for more than two is an estimate.
constexpr double frontalOperations = 4e11;
constexpr double frontalOperationsOnManyRanks = 1e10;

/// From these operations on, a second rank gains FrontalFactors more than its messages cost.
constexpr double pairedOperations = 1e8;

/// Roughly what MUMPS's analysis holds for an entry of a rank's own.
constexpr double analysisBytesPerEntry = 12;
constexpr double analysisBytesPerRow = 100;

/// Two indices, a value, and its place in the lists of the fronts.
constexpr double frontalBytesPerEntry = 20;

template <class T>
auto hostCopyOf(const Array<T>& array) {
  return Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), array);
}

/// Replaces the first rank's array by those of all ranks, and the others' by empty ones.
template <class HostArray>
void gatherInPlace(MPI_Comm comm, HostArray& array) {
  const auto all = gatherOn(0, comm, std::vector(array.data(), array.data() + array.size()));
  array = HostArray("Argand::gathered triangle", all.size());
  std::copy(all.begin(), all.end(), array.data());
}

/// MUMPS gets the coupled rows, in the order of their elimination. It runs on the ranks that have
/// rows, or on the first of them if the matrix is small. Rough factors of moderate size are
/// FrontalFactors on the first two instead, until they meet a tiny pivot.
template <class Real, int Parts>
class MumpsFactorization : public Factorization<Real, Parts> {
  static constexpr bool suitsFrontal =
      std::is_same_v<Real, float> && Parts == 2 && std::is_same_v<MUMPS_INT, int>;

 public:
  MumpsFactorization(const MatrixFamily& family, const FactorOptions& options)
      : partition_(family.partition()), options_(options) {
    if (Parts * partition_.total() > std::numeric_limits<int>::max()) {
      throw NumericalError(text(partition_.total(), " unknowns are too many for a direct solve"));
    }
    MPI_Comm active = MPI_COMM_NULL;
    MPI_Comm_split(comm(), family.rows() > 0 ? 0 : MPI_UNDEFINED, partition_.rank(), &active);
    active_ = adopt(active);
    analyseGraph(family);
  }

  FactorCost cost() const override { return cost_; }
  std::string package() const override {
    return isFrontal_ ? "Argand's multifrontal solver" : "MUMPS";
  }
  bool isRough() const override { return isRough_; }

  void factor(const MatrixFamily& family, const Weights& weights,
              const Array<const double>& scaling) override {
    const Timer timer("direct factorization");
    if (!order_.serves(family)) analyseGraph(family);
    uncoupled_.factor(family, weights, scaling.data(), Parts == 1 && !options_.isIndefinite);
    while (!tryToFactor(family, weights, scaling.data())) {
      options_.mayBeRough = false;
      choosePackage(family);
    }
    isRough_ = isFrontal_ || anyRank(comm(), factors_ && factors_->isRough());
  }

  void solve(const Real* b, Real* x, int columns) const override {
    const Timer timer("direct solve");
    if (!block_) return;
    const std::size_t size = std::size_t{Parts} * columns * partition_.owned();
    if (x != b) Kokkos::deep_copy(Array<Real>(x, size), Array<const Real>(b, size));
    uncoupled_.solve(x, columns);
    if (order_.size == 0) return;
    block_->solveInPlace(x, columns, [&](std::vector<Real>& loads) {
      if (factors_) factors_->solve(loads, columns);
      if constexpr (suitsFrontal) {
        if (frontal_) frontal_->solve(loads.data(), columns);
      }
    });
  }

 private:
  MPI_Comm comm() const { return partition_.comm(); }

  /// MUMPS fails on all of its ranks together, so `work` may communicate among them. Its large
  /// allocations belong in allocateOnAllRanks, as any other that fails ends the job.
  void onActiveRanks(const std::function<void()>& work) {
    collectively(comm(), [&] {
      if (*active_ != MPI_COMM_NULL) work();
    });
  }

  /// They take as much room as the values, so each factorization lists them anew.
  void listIndices(const MatrixFamily& family) {
    allocateOnAllRanks("analysis", comm(), [&] {
      const auto [rows, columns] = triangle_->template indices<MUMPS_INT>(family);
      indices_ = {hostCopyOf(rows), hostCopyOf(columns), {}};
    });
    hasIndices_ = true;
    if (!gathersMatrix_) return;
    onActiveRanks([&] {
      gatherInPlace(*active_, indices_.rows);
      gatherInPlace(*active_, indices_.columns);
    });
  }

  void analyseGraph(const MatrixFamily& family) {
    factors_.reset();
    frontal_.reset();
    try {
      order_ = findEliminationOrder(family, options_.nodeSize);
    } catch (const OutOfMemory&) {
      checkMumps("analysis", mumpsAllocationFailed, 0);
    }
    allocateOnAllRanks("analysis", comm(), [&] {
      triangle_.emplace(family, order_.places);
      uncoupled_ = {family.rows(), order_.places};
      if (*active_ == MPI_COMM_NULL) return;
      block_.emplace(partition_, *active_, std::move(order_.allPlaces), order_.size);
    });
    choosePackage(family);
  }

  bool prefersFrontal(double entries) const {
    const double most = partition_.ranks() <= 2 ? frontalOperations : frontalOperationsOnManyRanks;
    return suitsFrontal && options_.mayBeRough && options_.package == DirectPackage::Auto &&
           entries < std::numeric_limits<int>::max() / 2.0 &&
           anyRank(comm(), order_.isDissected && order_.tree.operations <= most);
  }

  /// The root, and the next rank with rows if there is work enough. Both then have the tree.
  void formPair(AssemblyTree& tree) {
    const int members = anyRank(comm(), tree.operations >= pairedOperations) ? 2 : 1;
    const bool isMember = *active_ != MPI_COMM_NULL && rankOf(*active_) < members;
    MPI_Comm pair = MPI_COMM_NULL;
    MPI_Comm_split(comm(), isMember ? 0 : MPI_UNDEFINED, partition_.rank(), &pair);
    pair_ = adopt(pair);
    if (isMember) frontal::shareTree(tree, pair);
  }

  void choosePackage(const MatrixFamily& family) {
    frontal_.reset();
    const double entries = sumAll(comm(), static_cast<double>(triangle_->size()));
    isFrontal_ = prefersFrontal(entries);
    gathersMatrix_ = (isFrontal_ || entries < sharedEntries) &&
                     partition_.count(order_.root) < partition_.total();
    const bool isRoot = partition_.rank() == order_.root;
    FactorCost own;
    AssemblyTree tree = std::exchange(order_.tree, {});
    if (isFrontal_) formPair(tree);
    allocateOnAllRanks("analysis", comm(), [&] {
      const double held =
          gathersMatrix_ && isRoot ? entries : static_cast<double>(triangle_->size());
      requireRoom(analysisBytesPerEntry * held + analysisBytesPerRow * order_.size);
      if (!isFrontal_ || *pair_ == MPI_COMM_NULL) return;
      own = {tree.operations, tree.entries, frontalBytesPerEntry * entries / (isRoot ? 1 : 2)};
      own.bytes += frontal_.emplace(std::move(tree), *pair_).bytes();
    });
    if (isFrontal_) own.bytes = sumAll(comm(), own.bytes);
    hasIndices_ = false;
    if (!isFrontal_ && order_.size > 0) {
      listIndices(family);
      onActiveRanks([&] {
        if (gathersMatrix_ && !isRoot) return;
        own =
            factors_.emplace(gathersMatrix_ ? MPI_COMM_SELF : *active_, order_, indices_, options_)
                .cost();
      });
    }
    const auto diagonal = static_cast<double>(partition_.total() - order_.size);
    cost_ = {maxAll(comm(), own.operations) + diagonal, maxAll(comm(), own.entries) + diagonal,
             maxAll(comm(), own.bytes) + 2 * sizeof(double) * diagonal};
  }

  /// Returns false if the matrix needs pivoting.
  bool tryToFactor(const MatrixFamily& family, const Weights& weights, const double* scaling) {
    if (!hasIndices_) listIndices(family);
    Triplets<Real> matrix = std::exchange(indices_, {});
    hasIndices_ = false;
    allocateOnAllRanks("factorization", comm(), [&] {
      matrix.values = hostCopyOf(triangle_->template values<Real, Parts>(family, weights, scaling));
    });
    onActiveRanks([&] {
      if (gathersMatrix_) gatherInPlace(*active_, matrix.values);
      if (factors_) factors_->factor(std::exchange(matrix, {}));
    });
    if constexpr (suitsFrontal) {
      bool fails = false;
      allocateOnAllRanks("factorization", comm(), [&] {
        fails = frontal_ && !frontal_->factor({matrix.rows.size(), matrix.rows.data(),
                                               matrix.columns.data(), matrix.values.data()},
                                              smallestRoughPivot);
      });
      if (anyRank(comm(), fails)) return false;
    }
    return true;
  }

  Partition partition_;
  FactorOptions options_;
  std::shared_ptr<const MPI_Comm> active_;
  std::shared_ptr<const MPI_Comm> pair_;
  EliminationOrder order_;
  std::optional<UpperTriangle> triangle_;
  UncoupledRows<Real, Parts> uncoupled_;
  bool gathersMatrix_ = false;
  Triplets<Real> indices_;  ///< from the analysis, until the first factorization takes them
  bool hasIndices_ = false;
  mutable std::optional<GatheredBlock<Real, Parts>> block_;
  mutable std::optional<MumpsFactors<Real, Parts>> factors_;
  mutable std::optional<FrontalFactors> frontal_;
  bool isFrontal_ = false;
  FactorCost cost_;
  bool isRough_ = false;
};

}  // namespace

template <class Real, int Parts>
std::unique_ptr<Factorization<Real, Parts>> analyseWithMumps(const MatrixFamily& family,
                                                             const FactorOptions& options) {
  return std::make_unique<MumpsFactorization<Real, Parts>>(family, options);
}

template std::unique_ptr<Factorization<float, 1>> analyseWithMumps(const MatrixFamily&,
                                                                   const FactorOptions&);
template std::unique_ptr<Factorization<float, 2>> analyseWithMumps(const MatrixFamily&,
                                                                   const FactorOptions&);
template std::unique_ptr<Factorization<double, 1>> analyseWithMumps(const MatrixFamily&,
                                                                    const FactorOptions&);
template std::unique_ptr<Factorization<double, 2>> analyseWithMumps(const MatrixFamily&,
                                                                    const FactorOptions&);

}  // namespace Argand::detail
