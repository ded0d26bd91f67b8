#pragma once
// Finite element matrices on a cube of cells. A rank computes each of its rows from the cells
// around that row's node, so it needs no communication and gets the same bits as any other would.

#include <array>

#include <Tpetra_MultiVector.hpp>

#include "argand/gallery/detail/GridMaps.hpp"
#include "argand/linalg/detail/Columns.hpp"

namespace Argand::detail {

/// Nodes are numbered with x fastest.
struct CubeNodes {
  int cells;       ///< along each axis
  int firstPlane;  ///< the planes of nodes below this z have no unknowns

  KOKKOS_INLINE_FUNCTION Place placeOf(Offset node) const {
    const Offset side = cells + 1;
    return {{static_cast<int>(node % side), static_cast<int>(node / side % side),
             static_cast<int>(node / side / side) + firstPlane}};
  }

  /// Of a rank's node. A share counts its planes from the first that has unknowns.
  KOKKOS_INLINE_FUNCTION Place placeOf(const GridShare& share, Offset local) const {
    Place place = share.placeOf(local);
    place[2] += firstPlane;
    return place;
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
  GridMaps maps_;
};

template <int BlockSize, int Count, class Fill>
std::array<RCP<const CrsMatrix>, Count> CubeMesh::assemble(const Fill& fill) const {
  using Row = MeshRow<BlockSize, Count>;
  const CubeNodes nodes = nodes_;
  const ColumnNodes columns = maps_.columns();
  const GridShare share = maps_.share();
  const Offset rows = share.size() * BlockSize;
  const auto counts = allocate<Offset>("counts", rows + 1);
  forEach(
      "Argand::CubeMesh::count", rows, KOKKOS_LAMBDA(Offset k) {
        Row row;
        fill(nodes.placeOf(share, k / BlockSize), static_cast<int>(k % BlockSize), row);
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
      "Argand::CubeMesh::fill", rows, KOKKOS_LAMBDA(Offset k) {
        Row row;
        fill(nodes.placeOf(share, k / BlockSize), static_cast<int>(k % BlockSize), row);
        const Place place = share.placeOf(k / BlockSize);
        Start end = starts(k);
        for (int j = 0; j < Row::capacity; ++j) {
          if (!row.present[j]) continue;
          const LocalOrdinal column =
              columns.at(neighbourOf(place, j / BlockSize)) * BlockSize + j % BlockSize;
          // Tpetra takes the rows as sorted by local column; only ghosts come out of turn.
          Start at = end++;
          for (; at > starts(k) && indices(at - 1) > column; --at) {
            indices(at) = indices(at - 1);
            for (int m = 0; m < Count; ++m) values[m](at) = values[m](at - 1);
          }
          indices(at) = column;
          for (int m = 0; m < Count; ++m) values[m](at) = row.values[j][m];
        }
      });
  const auto graph = maps_.graphOf(LocalGraph(indices, starts));
  std::array<RCP<const CrsMatrix>, Count> matrices;
  for (int m = 0; m < Count; ++m) matrices[m] = matrixOn(graph, values[m]);
  return matrices;
}

template <class Position>
RCP<const MultiVector> CubeMesh::coordinates(const Position& position) const {
  const CubeNodes nodes = nodes_;
  const GridShare share = maps_.share();
  const auto result = Teuchos::rcp(new MultiVector(maps_.nodes(), 3));
  for (int axis = 0; axis < 3; ++axis) {
    const auto column = writeColumn(*result, axis);
    forEach(
        "Argand::CubeMesh::coordinates", column.size(),
        KOKKOS_LAMBDA(Offset k) { column(k) = position(nodes.placeOf(share, k))[axis]; });
  }
  return result;
}

template <class Value>
RCP<const MultiVector> CubeMesh::load(const RCP<const Map>& complexMap, const Value& value) const {
  const CubeNodes nodes = nodes_;
  const GridShare share = maps_.share();
  const int size = blockSize_;
  const auto result = Teuchos::rcp(new MultiVector(complexMap, 1));
  const auto b = writeColumn(*result);
  forEach(
      "Argand::CubeMesh::load", share.size() * size, KOKKOS_LAMBDA(Offset k) {
        b(2 * k) = value(nodes.placeOf(share, k / size), static_cast<int>(k % size));
      });
  return result;
}

}  // namespace Argand::detail
