#include "argand/direct/detail/frontal/FrontalFactors.hpp"

#include <array>
#include <cstring>
#include <numeric>

#include "argand/core/detail/Memory.hpp"
#include "argand/direct/detail/FlushedDenormals.hpp"
#include "argand/direct/detail/frontal/FrontKernels.hpp"

namespace Argand::detail {
namespace frontal {

/// Strips that are not yet set, on huge pages if they are many.
class StripArray {
 public:
  StripArray() = default;
  explicit StripArray(std::size_t size) {
    const std::size_t bytes = size * sizeof(Strip);
    const std::size_t margin = hugePageMargin(bytes) / sizeof(Strip);
    block_.reset(new Strip[size + margin]);  // NOLINT(modernize-make-unique): that would touch it
    if (margin > 0) first_ = placeOnHugePages(block_.get(), bytes) / sizeof(Strip);
  }

  Strip* data() const { return block_.get() + first_; }

 private:
  std::unique_ptr<Strip[]> block_;
  std::size_t first_ = 0;
};

/// Where a front lies. The updates of every other generation share a stack, so that a parent's is
/// built on one stack while its children's leave the other, and none has to move.
struct Placement {
  std::size_t panel = 0;
  std::size_t update = 0;
  int stack = 0;
};

}  // namespace frontal

class FrontalFactors::Parts {
  using Front = frontal::Front;
  using FrontShape = frontal::FrontShape;
  using Scalar = frontal::Scalar;
  using Strip = frontal::Strip;
  static constexpr int tileRows = frontal::tileRows;

 public:
  explicit Parts(AssemblyTree tree) : tree_(std::move(tree)), placements_(tree_.fronts.size()) {
    size_ = tree_.fronts.back().first + tree_.fronts.back().pivots;
    listChildren();
    placeFronts();
  }

  double bytes() const {
    return static_cast<double>(sizeof(Strip) * (panelSize_ + stackSizes_[0] + stackSizes_[1]) +
                               sizeof(int) * tree_.borders.items.size());
  }

  bool factor(const Entries& entries, float smallestPivot) {
    const IndexLists entriesOfFronts = sortByFront(entries);
    if (panels_.data() == nullptr) panels_ = frontal::StripArray(panelSize_);
    const std::array stacks{frontal::StripArray(stackSizes_[0]),
                            frontal::StripArray(stackSizes_[1])};
    const auto frontAt = [&](int index) {
      const frontal::Placement& at = placements_[index];
      return Front{shapeOf(index), panels_.data() + at.panel, stacks[at.stack].data() + at.update};
    };
    std::vector<int> rowOf(size_);
    std::vector<int> childRows;
    for (int index = 0; index < frontCount(); ++index) {
      const Front front = frontAt(index);
      forEachRow(index, [&](int row, int unknown) { rowOf[unknown] = row; });
      clear(front, tree_.fronts[index].pivots);
      for (const std::ptrdiff_t k : entriesOfFronts[index]) {
        const int one = rowOf[entries.rows[k] - 1];
        const int other = rowOf[entries.columns[k] - 1];
        const int row = std::max(one, other);
        Strip& strip = front.panel[front.panelStart(row / tileRows) + std::min(one, other)];
        strip.real[row % tileRows] += entries.values[2 * k];
        strip.imaginary[row % tileRows] += entries.values[2 * k + 1];
      }
      for (const int child : children_[index]) {
        childRows.clear();
        for (const int unknown : tree_.borders[child]) childRows.push_back(rowOf[unknown]);
        extendAdd(frontAt(child), childRows.data(), front);
      }
      if (!eliminate(front, smallestPivot)) return false;
    }
    return true;
  }

  void solve(Scalar* columns, int count) {
    local_.resize(static_cast<std::size_t>(count) * mostTiles_);
    sums_.resize(static_cast<std::size_t>(count) * widest_);
    for (int index = 0; index < frontCount(); ++index) {
      load(index, columns, count);
      solveForward(shapeOf(index), panelOf(index), local_.data(), count);
      store(index, columns, count, true);
    }
    for (int index = frontCount() - 1; index >= 0; --index) {
      load(index, columns, count);
      solveBackward(shapeOf(index), panelOf(index), local_.data(), count, sums_.data());
      store(index, columns, count, false);
    }
  }

 private:
  int frontCount() const { return tree_.borders.size(); }
  FrontShape shapeOf(int index) const {
    return {tree_.fronts[index].pivots, tree_.borders[index].size()};
  }
  const Strip* panelOf(int index) const { return panels_.data() + placements_[index].panel; }

  /// Calls `visit(row of the front, unknown)`.
  template <class Visit>
  void forEachRow(int index, const Visit& visit, bool withBorder = true) const {
    const AssemblyTree::Front front = tree_.fronts[index];
    for (int row = 0; row < front.pivots; ++row) visit(row, front.first + row);
    if (!withBorder) return;
    int row = shapeOf(index).width;
    for (const int unknown : tree_.borders[index]) visit(row++, unknown);
  }

  void listChildren() {
    std::vector<int> orphans;
    for (int index = 0; index < frontCount(); ++index) {
      for (int k = 0; k < tree_.fronts[index].children; ++k) {
        children_.items.push_back(orphans.back());
        orphans.pop_back();
      }
      children_.endList();
      if (tree_.borders[index].size() > 0) orphans.push_back(index);
    }
  }

  void placeFronts() {
    for (int index = frontCount() - 1; index >= 0; --index) {
      for (const int child : children_[index])
        placements_[child].stack = 1 - placements_[index].stack;
    }
    std::array<std::size_t, 2> tops{};
    for (int index = 0; index < frontCount(); ++index) {
      const FrontShape shape = shapeOf(index);
      frontal::Placement& at = placements_[index];
      at.panel = panelSize_;
      at.update = tops[at.stack];
      panelSize_ += shape.panelSize();
      tops[at.stack] += shape.updateSize();
      stackSizes_[at.stack] = std::max(stackSizes_[at.stack], tops[at.stack]);
      for (const int child : children_[index]) tops[1 - at.stack] -= shapeOf(child).updateSize();
      mostTiles_ = std::max(mostTiles_, shape.tiles);
      widest_ = std::max(widest_, shape.width);
    }
  }

  /// An entry belongs to the front that eliminates the earlier of its two unknowns.
  IndexLists sortByFront(const Entries& entries) const {
    std::vector<int> frontOf(size_ + 1);
    for (int index = 0; index < frontCount(); ++index)
      std::fill_n(&frontOf[tree_.fronts[index].first + 1], tree_.fronts[index].pivots, index);
    const auto owner = [&](std::size_t k) {
      return frontOf[std::min(entries.rows[k], entries.columns[k])];
    };
    IndexLists lists{std::vector<std::int64_t>(frontCount() + 1, 0), {}};
    lists.items.reserve(entries.size);
    preferHugePages(lists.items.data(), entries.size * sizeof(int));
    lists.items.resize(entries.size);
    for (std::size_t k = 0; k < entries.size; ++k) ++lists.starts[owner(k)];
    std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
    for (std::size_t k = entries.size; k-- > 0;)
      lists.items[--lists.starts[owner(k)]] = static_cast<int>(k);
    return lists;
  }

  static void clear(const Front& front, int pivots) {
    std::memset(front.panel, 0, front.panelSize() * sizeof(Strip));
    std::memset(front.update, 0, front.updateSize() * sizeof(Strip));
    for (int k = pivots; k < front.width; ++k) front.strip(k / tileRows, k)->set(k % tileRows, 1);
  }

  void load(int index, const Scalar* columns, int count) {
    const FrontShape shape = shapeOf(index);
    Strip* x = local_.data();
    for (int k = 0; k < count; ++k, x += shape.tiles, columns += size_) {
      x[(shape.width - 1) / tileRows] = x[shape.tiles - 1] = Strip{};
      forEachRow(index, [&](unsigned row, int unknown) {
        x[row / tileRows].set(static_cast<int>(row % tileRows), columns[unknown]);
      });
    }
  }

  void store(int index, Scalar* columns, int count, bool withBorder) const {
    const Strip* x = local_.data();
    for (int k = 0; k < count; ++k, x += shapeOf(index).tiles, columns += size_) {
      const auto put = [&](unsigned row, int unknown) {
        columns[unknown] = x[row / tileRows][static_cast<int>(row % tileRows)];
      };
      forEachRow(index, put, withBorder);
    }
  }

  AssemblyTree tree_;
  IndexLists children_;
  std::vector<frontal::Placement> placements_;
  int size_ = 0;
  int mostTiles_ = 0;
  int widest_ = 0;
  std::size_t panelSize_ = 0;
  std::array<std::size_t, 2> stackSizes_{};
  frontal::StripArray panels_;
  std::vector<Strip> local_;
  std::vector<Strip> sums_;
};

FrontalFactors::FrontalFactors(AssemblyTree tree)
    : parts_(std::make_unique<Parts>(std::move(tree))) {}

FrontalFactors::~FrontalFactors() = default;

double FrontalFactors::bytes() const { return parts_->bytes(); }

bool FrontalFactors::factor(const Entries& entries, float smallestPivot) {
  const FlushedDenormals mode(true);
  return parts_->factor(entries, smallestPivot);
}

void FrontalFactors::solve(float* columns, int count) {
  const FlushedDenormals mode(true);
  parts_->solve(reinterpret_cast<frontal::Scalar*>(columns), count);
}

}  // namespace Argand::detail
