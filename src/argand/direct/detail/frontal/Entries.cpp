#include "argand/direct/detail/frontal/Entries.hpp"

#include <algorithm>
#include <numeric>

#include "argand/core/detail/Memory.hpp"

namespace Argand::detail::frontal {

IndexLists sortByFront(const AssemblyTree& tree, std::size_t size, const int* rows,
                       const int* columns) {
  std::vector<int> frontOf(tree.unknowns() + 1);
  for (int index = 0; index < tree.borders.size(); ++index)
    std::fill_n(&frontOf[tree.fronts[index].first + 1], tree.fronts[index].pivots, index);
  const auto owner = [&](std::size_t k) { return frontOf[std::min(rows[k], columns[k])]; };
  IndexLists lists{std::vector<std::int64_t>(tree.fronts.size() + 1, 0), {}};
  lists.items.reserve(size);
  preferHugePages(lists.items.data(), size * sizeof(int));
  lists.items.resize(size);
  for (std::size_t k = 0; k < size; ++k) ++lists.starts[owner(k)];
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  for (std::size_t k = size; k-- > 0;) lists.items[--lists.starts[owner(k)]] = static_cast<int>(k);
  return lists;
}

}  // namespace Argand::detail::frontal
