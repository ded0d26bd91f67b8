#pragma once
// Finite element matrices on a cube of cells. A rank computes each of its rows from the cells
// around that row's node, so it needs no communication and gets the same bits as any other would.

#include <array>

#include <Tpetra_MultiVector.hpp>

#include "argand/gallery/detail/Band.hpp"
#include "argand/linalg/detail/Columns.hpp"

namespace Argand::detail {

/// A node's position along each axis, from 0 to the number of cells; or a step between nodes.
using Place = Kokkos::Array<int, 3>;

/// Nodes are numbered with x fastest.
struct CubeNodes {
  int cells;       ///< along each axis
  int firstPlane;  ///< the planes of nodes below this z have no unknowns

  KOKKOS_INLINE_FUNCTION Place placeOf(Offset node) const {
    const Offset side = cells + 1;
    return {{static_cast<int>(node % side), static_cast<int>(node / side % side),
             static_cast<int>(node / side / side) + firstPlane}};
  }

  KOKKOS_INLINE_FUNCTION Offset nodeAt(const Place& place) const {
    const Offset side = cells + 1;
    return place[0] + side * (place[1] + side * (place[2] - firstPlane));
  }

  KOKKOS_INLINE_FUNCTION bool has(const Place& place) const {
    for (int axis = 0; axis < 3; ++axis) {
      if (place[axis] < (axis == 2 ? firstPlane : 0) || place[axis] > cells) return false;
    }
    return true;
  }
};

/// A node can couple to the 27 in the cells around it. These count them in increasing order.
KOKKOS_INLINE_FUNCTION Place neighbourOf(const Place& node, int slot) {
  return {{node[0] + slot % 3 - 1, node[1] + slot / 3 % 3 - 1, node[2] + slot / 9 - 1}};
}

/// One row of `Count` matrices that share a pattern.
template <int BlockSize, int Count>
struct MeshRow {
  static constexpr int capacity = 27 * BlockSize;
  Kokkos::Array<bool, capacity> present{};
  Kokkos::Array<Kokkos::Array<double, Count>, capacity> values{};

  KOKKOS_INLINE_FUNCTION double& at(int slot, int component, int matrix = 0) {
    present[slot * BlockSize + component] = true;
    return values[slot * BlockSize + component][matrix];
  }
};

/// The distribution of a cube's nodes and of their unknowns, which keeps each node on one rank.
class CubeMesh {
 public:
  /// `bytesPerRow` is what the caller is going to assemble.
  CubeMesh(const CubeNodes& nodes, int blockSize, double bytesPerRow, const RCP<const Comm>& comm);

  /// `fill(place, component, row)` adds up the MeshRow of one unknown.
  template <int BlockSize, int Count, class Fill>
  std::array<RCP<const CrsMatrix>, Count> assemble(const Fill& fill) const;

  /// `position(place)` gives a node's three coordinates.
  template <class Position>
  RCP<const MultiVector> coordinates(const Position& position) const;

  /// A complex vector whose real part is `value(place, component)`.
  template <class Value>
  RCP<const MultiVector> load(const RCP<const Map>& complexMap, const Value& value) const;

 private:
  CubeNodes nodes_;
  int blockSize_;
  RCP<const Map> nodeMap_;
  RCP<const Map> map_;
  Band band_;
};

template <int BlockSize, int Count, class Fill>
std::array<RCP<const CrsMatrix>, Count> CubeMesh::assemble(const Fill& fill) const {
  using Row = MeshRow<BlockSize, Count>;
  const CubeNodes nodes = nodes_;
  const Band band = band_;
  const auto counts = allocate<Offset>("counts", band.owned + 1);
  forEach(
      "Argand::CubeMesh::count", band.owned, KOKKOS_LAMBDA(Offset k) {
        Row row;
        fill(nodes.placeOf((band.first + k) / BlockSize), static_cast<int>(k % BlockSize), row);
        counts(k) = 0;
        for (int j = 0; j < Row::capacity; ++j) counts(k) += row.present[j] ? 1 : 0;
      });
  const Offset total = countsToStarts(counts);
  const auto starts = allocate<Start>("starts", counts.size());
  Kokkos::deep_copy(starts, counts);

  const auto indices = allocate<LocalOrdinal>("indices", total);
  Kokkos::Array<Array<double>, Count> values;
  for (int m = 0; m < Count; ++m) values[m] = allocate<double>("values", total);
  forEach(
      "Argand::CubeMesh::fill", band.owned, KOKKOS_LAMBDA(Offset k) {
        const Place place = nodes.placeOf((band.first + k) / BlockSize);
        Row row;
        fill(place, static_cast<int>(k % BlockSize), row);
        Start at = starts(k);
        for (int sweep = 0; sweep < 2; ++sweep) {  // this rank's columns, then the ghosts
          for (int j = 0; j < Row::capacity; ++j) {
            if (!row.present[j]) continue;
            const Offset node = nodes.nodeAt(neighbourOf(place, j / BlockSize));
            const LocalOrdinal column = band.local(node * BlockSize + j % BlockSize);
            if ((column < band.owned) != (sweep == 0)) continue;
            for (int m = 0; m < Count; ++m) values[m](at) = row.values[j][m];
            indices(at++) = column;
          }
        }
      });
  const auto graph = graphOn(map_, band, LocalGraph(indices, starts));
  std::array<RCP<const CrsMatrix>, Count> matrices;
  for (int m = 0; m < Count; ++m) matrices[m] = matrixOn(graph, values[m]);
  return matrices;
}

template <class Position>
RCP<const MultiVector> CubeMesh::coordinates(const Position& position) const {
  const CubeNodes nodes = nodes_;
  const Offset first = band_.first / blockSize_;
  const auto result = Teuchos::rcp(new MultiVector(nodeMap_, 3));
  for (int axis = 0; axis < 3; ++axis) {
    const auto column = writeColumn(*result, axis);
    forEach(
        "Argand::CubeMesh::coordinates", column.size(),
        KOKKOS_LAMBDA(Offset k) { column(k) = position(nodes.placeOf(first + k))[axis]; });
  }
  return result;
}

template <class Value>
RCP<const MultiVector> CubeMesh::load(const RCP<const Map>& complexMap, const Value& value) const {
  const CubeNodes nodes = nodes_;
  const Offset first = band_.first;
  const int size = blockSize_;
  const auto result = Teuchos::rcp(new MultiVector(complexMap, 1));
  const auto b = writeColumn(*result);
  forEach(
      "Argand::CubeMesh::load", band_.owned, KOKKOS_LAMBDA(Offset k) {
        b(2 * k) = value(nodes.placeOf((first + k) / size), static_cast<int>(k % size));
      });
  return result;
}

}  // namespace Argand::detail
