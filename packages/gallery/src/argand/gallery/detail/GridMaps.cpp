#include "argand/gallery/detail/GridMaps.hpp"

#include <algorithm>
#include <vector>

namespace Argand::detail {
namespace {

bool isInStencil(int slot, Stencil stencil) {
  const Place step = neighbourOf({{0, 0, 0}}, slot);
  return stencil == Stencil::Box || step[0] * step[0] + step[1] * step[1] + step[2] * step[2] <= 1;
}

std::vector<Offset> ghostKeysOf(const GridShare& share, Stencil stencil) {
  std::vector<Offset> keys;
  for (Offset k = 0; k < share.size(); ++k) {
    const Place place = share.placeOf(k);
    if (share.ownsAllAround(place)) continue;
    for (int slot = 0; slot < 27; ++slot) {
      const Place other = neighbourOf(place, slot);
      if (isInStencil(slot, stencil) && share.isInGrid(other) && share.localAt(other) < 0) {
        keys.push_back(share.sortKeyAt(other));
      }
    }
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

/// The unknowns of the rank's own nodes, then those of the ghosts.
RCP<const Map> listedMap(const GridShare& share, const std::vector<Offset>& ghostKeys,
                         int blockSize, const RCP<const Comm>& comm) {
  std::vector<GlobalOrdinal> indices;
  indices.reserve((share.size() + ghostKeys.size()) * blockSize);
  const auto append = [&](Offset node) {
    for (int j = 0; j < blockSize; ++j) {
      indices.push_back(static_cast<GlobalOrdinal>(node * blockSize + j));
    }
  };
  for (Offset k = 0; k < share.size(); ++k) append(share.globalAt(share.placeOf(k)));
  for (const Offset key : ghostKeys) append(key % share.nodesInGrid());
  return Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                              Teuchos::arrayViewFromVector(indices), 0, comm));
}

/// Slabs get a contiguous map, which needs neither a table of indices nor a directory.
RCP<const Map> ownedMap(const GridShare& share, int blockSize, const RCP<const Comm>& comm) {
  if (!share.isSlab()) return listedMap(share, {}, blockSize, comm);
  if (blockSize == 1) return Teuchos::rcp(new Map(share.nodesInGrid(), 0, comm));
  return Teuchos::rcp(new Map(share.nodesInGrid() * blockSize,
                              static_cast<std::size_t>(share.size()) * blockSize, 0, comm));
}

}  // namespace

GridMaps::GridMaps(const Place& extents, int blockSize, Stencil stencil,
                   const RCP<const Comm>& comm)
    : columns_{GridShare(extents, comm->getSize(), comm->getRank()), {}},
      nodes_(ownedMap(share(), 1, comm)),
      unknowns_(blockSize == 1 ? nodes_ : ownedMap(share(), blockSize, comm)),
      columnMap_(unknowns_) {
  if (comm->getSize() == 1) return;
  const std::vector<Offset> keys = ghostKeysOf(share(), stencil);
  columns_.ghostKeys = toDevice("Argand::ghost keys", keys);
  columnMap_ = listedMap(share(), keys, blockSize, comm);
}

RCP<const Graph> GridMaps::graphOf(const LocalGraph& local) const {
  return Teuchos::rcp(new Graph(local, unknowns_, columnMap_, unknowns_, unknowns_));
}

}  // namespace Argand::detail
