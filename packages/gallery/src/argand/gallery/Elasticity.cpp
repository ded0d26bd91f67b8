// On a uniform mesh every integral of trilinear shape functions is a product of three integrals of
// hat functions, so no element matrix is needed.

#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/CubeMesh.hpp"

namespace Argand::Gallery {
namespace {

using detail::CubeNodes;
using detail::Place;

constexpr double poissonRatio = 0.3;
constexpr double lambda = poissonRatio / ((1 + poissonRatio) * (1 - 2 * poissonRatio));
constexpr double mu = 1 / (2 * (1 + poissonRatio));
constexpr int noAxis = -1;

/// Over [0, 1], of the hat functions at `i` and `j`, or of their slopes.
KOKKOS_INLINE_FUNCTION double hatIntegral(int cells, int i, bool slopeOfI, int j, bool slopeOfJ) {
  const double shared = i == j && i > 0 && i < cells ? 2 : 1;
  if (slopeOfI && slopeOfJ) return (i == j ? shared : -1) * cells;
  if (!slopeOfI && !slopeOfJ) return (i == j ? 2 * shared : 1) / (6 * cells);
  if (i == j) return i == 0 ? -0.5 : i == cells ? 0.5 : 0;
  return 0.5 * (slopeOfI ? i - j : j - i);
}

/// Of p's shape function differentiated along `a`, times q's differentiated along `b`.
KOKKOS_INLINE_FUNCTION double shapeIntegral(int cells, const Place& p, int a, const Place& q,
                                            int b) {
  double product = 1;
  for (int axis = 0; axis < 3; ++axis) {
    product *= hatIntegral(cells, p[axis], axis == a, q[axis], axis == b);
  }
  return product;
}

struct StiffnessRow {
  CubeNodes nodes;

  KOKKOS_INLINE_FUNCTION void operator()(const Place& p, int a, detail::MeshRow<3, 1>& row) const {
    for (int slot = 0; slot < 27; ++slot) {
      const Place q = detail::neighbourOf(p, slot);
      if (!nodes.has(q)) continue;
      double gradients = 0;
      for (int b = 0; b < 3; ++b) {
        gradients += shapeIntegral(nodes.cells, p, b, q, b);
        row.at(slot, b) = lambda * shapeIntegral(nodes.cells, p, a, q, b) +
                          mu * shapeIntegral(nodes.cells, p, b, q, a);
      }
      row.at(slot, a) += mu * gradients;
    }
  }
};

struct MassRow {
  CubeNodes nodes;

  KOKKOS_INLINE_FUNCTION void operator()(const Place& p, int a, detail::MeshRow<3, 1>& row) const {
    for (int slot = 0; slot < 27; ++slot) {
      const Place q = detail::neighbourOf(p, slot);
      if (nodes.has(q)) row.at(slot, a) = shapeIntegral(nodes.cells, p, noAxis, q, noAxis);
    }
  }
};

struct UniformPosition {
  double cells;

  KOKKOS_INLINE_FUNCTION Kokkos::Array<double, 3> operator()(const Place& p) const {
    return {{p[0] / cells, p[1] / cells, p[2] / cells}};
  }
};

/// On an edge rather than a face, so that it also twists the cube.
struct EdgeLoad {
  int cells;

  KOKKOS_INLINE_FUNCTION double operator()(const Place& p, int /*component*/) const {
    if (p[0] != cells || p[2] != cells) return 0;
    return (p[1] == 0 || p[1] == cells ? 0.5 : 1.0) / cells;
  }
};

}  // namespace

Problem elasticity(int cells, double omega, const RCP<const Comm>& comm) {
  const CubeNodes nodes{cells, 1};
  const detail::CubeMesh mesh(nodes, 3, 12 * (81 + 27) + 100, comm);
  SecondOrderModel model;
  model.stiffness = mesh.assemble<3, 1>(StiffnessRow{nodes})[0];
  model.mass = mesh.assemble<3, 1>(MassRow{nodes})[0];
  model.lossFactor = 0.02;
  const NearNullSpace space{3, mesh.coordinates(UniformPosition{static_cast<double>(cells)}), {}};
  const System system = System::fromModel(model, omega).withNearNullSpace(space);
  return {system, model, std::nullopt, mesh.load(system.getComplexMap(), EdgeLoad{cells}),
          {},     space};
}

}  // namespace Argand::Gallery
