#include <cmath>

#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/Tetrahedra.hpp"

namespace Argand::Gallery {
namespace {

using detail::neighbourOf;
using detail::Point;
using detail::Tetrahedra;
using Slots = Kokkos::Array<int, 4>;

KOKKOS_INLINE_FUNCTION double dot(const Point& u, const Point& v) {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/// Normal to the triangle, and as long as twice its area.
KOKKOS_INLINE_FUNCTION Point normal(const Point& a, const Point& b, const Point& c) {
  const Point u{{b[0] - a[0], b[1] - a[1], b[2] - a[2]}};
  const Point v{{c[0] - a[0], c[1] - a[1], c[2] - a[2]}};
  return {{u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]}};
}

/// 1 / c^2. It is linear, so its mean over an element is that over the corners.
KOKKOS_INLINE_FUNCTION double slownessSquared(const Point& point) {
  return 1 - (point[0] + point[1] + point[2]) / 4;
}

struct StiffnessAndMassRow {
  Tetrahedra mesh;

  KOKKOS_INLINE_FUNCTION void operator()(const detail::Place& place, int /*component*/,
                                         detail::MeshRow<1, 2>& row) const {
    Kokkos::Array<Point, 27> points{};
    for (int slot = 0; slot < 27; ++slot) points[slot] = mesh(neighbourOf(place, slot));
    mesh.forEachAt(place, [&](const Slots& slots) {
      const Point& a = points[slots[0]];
      const Point& b = points[slots[1]];
      const Point& c = points[slots[2]];
      const Point& d = points[slots[3]];
      // The gradients of the shape functions, times six volumes and a common sign.
      const Kokkos::Array<Point, 4> gradients{
          {normal(b, d, c), normal(a, c, d), normal(a, d, b), normal(a, b, c)}};
      const double volume =
          std::fabs(dot(gradients[3], {{d[0] - a[0], d[1] - a[1], d[2] - a[2]}})) / 6;
      const double slowness =
          (slownessSquared(a) + slownessSquared(b) + slownessSquared(c) + slownessSquared(d)) / 4;
      for (int j = 0; j < 4; ++j) {
        row.at(slots[j], 0, 0) += dot(gradients[0], gradients[j]) / (36 * volume);
        row.at(slots[j], 0, 1) += slowness * volume * (j == 0 ? 2 : 1) / 20;
      }
    });
  }
};

struct AbsorbingWallRow {
  Tetrahedra mesh;

  KOKKOS_INLINE_FUNCTION void operator()(const detail::Place& place, int /*component*/,
                                         detail::MeshRow<1, 1>& row) const {
    if (place[0] != mesh.nodes.cells) return;
    mesh.forEachAt(place, [&](const Slots& slots) {
      Slots face{};
      Kokkos::Array<Point, 4> points{};
      int count = 0;
      double slowness = 0;
      for (int j = 0; j < 4; ++j) {
        const detail::Place corner = neighbourOf(place, slots[j]);
        if (corner[0] != place[0]) continue;
        face[count] = slots[j];
        points[count] = mesh(corner);
        slowness += slownessSquared(points[count++]) / 3;
      }
      if (count != 3) return;
      const double area = std::fabs(normal(points[0], points[1], points[2])[0]) / 2;
      for (int j = 0; j < 3; ++j) {
        row.at(face[j], 0) += std::sqrt(slowness) * area * (j == 0 ? 2 : 1) / 12;
      }
    });
  }
};

struct SourceAtOrigin {
  KOKKOS_INLINE_FUNCTION double operator()(const detail::Place& place, int /*component*/) const {
    return place[0] + place[1] + place[2] == 0 ? 1 : 0;
  }
};

}  // namespace

Problem acoustics(int cells, double omega, const RCP<const Comm>& comm) {
  const Tetrahedra tetrahedra{{cells, 0}};
  const detail::CubeMesh mesh(tetrahedra.nodes, 1, 20 * 15 + 100, comm);
  const auto [stiffness, mass] = mesh.assemble<1, 2>(StiffnessAndMassRow{tetrahedra});
  const SecondOrderModel model{stiffness, mass,
                               mesh.assemble<1, 1>(AbsorbingWallRow{tetrahedra})[0]};
  const System system = System::fromModel(model, omega);
  return {system, model, std::nullopt, mesh.load(system.getComplexMap(), SourceAtOrigin{}), {}, {}};
}

}  // namespace Argand::Gallery
