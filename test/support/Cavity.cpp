#include "support/Cavity.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <Tpetra_CrsMatrix.hpp>

namespace Argand::test {
namespace {

using Place = std::array<int, 3>;
using Numbers = std::map<Place, int>;

Place beside(Place place, int axis, int step) {
  place[axis] += step;
  return place;
}

/// Adds the difference across `place` along `axis`, without what lies on the wall.
void addDifference(Cavity::Row& row, const Numbers& numbers, const Place& place, int axis,
                   double weight) {
  for (const int step : {-1, 1}) {
    const auto found = numbers.find(beside(place, axis, step));
    if (found != numbers.end()) row.emplace_back(found->second, step * weight);
  }
}

RCP<const CrsMatrix> assemble(const std::vector<Cavity::Row>& entries, const RCP<const Map>& rows,
                              const RCP<const Map>& domain) {
  const auto matrix = Teuchos::rcp(new CrsMatrix(rows, 16));
  const auto columns = sortedIndices(*domain);
  LocalOrdinal local = 0;
  for (const int row : denseRows(*rows)) {
    for (const auto& [column, value] : entries[row]) {
      matrix->insertGlobalValues(rows->getGlobalElement(local), 1, &value, &columns[column]);
    }
    ++local;
  }
  matrix->fillComplete(domain, rows);
  return matrix;
}

}  // namespace

Cavity::Cavity(int cells, Layout layout, const RCP<const Comm>& comm, int dimension) {
  // In half cells, a node has no odd coordinate, an edge one and a face two.
  std::array<Numbers, 4> kinds;
  const int side = 2 * cells - 1;
  const int depth = dimension == 3 ? side : 1;
  for (int k = 0; k < side * side * depth; ++k) {
    const Place place{k / (side * depth) + 1, k / depth % side + 1,
                      dimension == 3 ? k % side + 1 : 0};
    Numbers& numbers = kinds[place[0] % 2 + place[1] % 2 + place[2] % 2];
    numbers.emplace(place, numbers.size());
  }
  const auto& [nodes, edges, faces, volumes] = kinds;
  edges_ = static_cast<int>(edges.size());

  std::vector<Row> stiffness(edges_);
  for (const auto& [place, number] : faces) {
    const auto normal = static_cast<int>(
        std::find_if(place.begin(), place.end(), [](int x) { return x % 2 == 0; }) - place.begin());
    Row& row = curl_.emplace_back();
    addDifference(row, edges, place, (normal + 1) % 3, cells);
    addDifference(row, edges, place, (normal + 2) % 3, -cells);
    for (const auto& [edge, weight] : row) {
      for (const auto& [other, otherWeight] : row) {
        stiffness[edge].emplace_back(other, weight * otherWeight);
      }
    }
  }
  std::vector<Row> mass(edges_);
  std::vector<Row> gradient(edges_);
  for (const auto& [place, edge] : edges) {
    mass[edge].emplace_back(edge, 1);
    addDifference(gradient[edge], nodes, place, place[1] % 2 + 2 * (place[2] % 2), 1);
  }
  Dense coordinates(static_cast<int>(nodes.size()), dimension);
  for (const auto& [place, node] : nodes) {
    for (int axis = 0; axis < dimension; ++axis)
      coordinates(node, axis) = 0.5 * place[axis] / cells;
  }

  const auto map = makeMap(edges_, layout, comm);
  const auto nodeMap = makeMap(coordinates.rows(), layout, comm);
  model_ = {assemble(stiffness, map, map), assemble(mass, map, map), {}, 0.02};
  space_.gradient = assemble(gradient, map, nodeMap);
  space_.coordinates = Teuchos::rcp(new MultiVector(scatter(coordinates, nodeMap)));
}

double Cavity::residual(double omega, const Dense& b, const MultiVector& x) const {
  const Dense field = gatherComplex(x);
  Dense product = -omega * omega * field;
  for (const Row& face : curl_) {
    Complex circulation = 0;
    for (const auto& [edge, weight] : face) circulation += weight * field(edge, 0);
    for (const auto& [edge, weight] : face) {
      product(edge, 0) += Complex(1, model_.lossFactor) * weight * circulation;
    }
  }
  return relativeError(product, b);
}

}  // namespace Argand::test
