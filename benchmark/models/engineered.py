"""The seven models of the benchmark. `size` multiplies the unknowns, `frequency` the frequency."""

from dataclasses import replace
from typing import Any

import getfem as gf
import numpy as np

from .edge_elements import cavity
from .matched_layer import by_differences
from .meshes import simplices
from .model import Model, restricted
from .plate import plate_mass, plate_stiffness
from .space import Space

HERTZ = 2 * np.pi


def lever(size: float, frequency: float) -> Model:
    """A cast iron lever with two bores, in ten-node tetrahedra, held at one end."""
    def geometry(occ: Any) -> None:
        arms = occ.fuse([(3, occ.addBox(0, 0, 0, 0.3, 0.06, 0.07))],
                        [(3, occ.addBox(0.23, 0, 0, 0.07, 0.22, 0.07))])[0]
        occ.cut(arms, [(3, occ.addCylinder(x, y, -1, 0, 0, 2, 0.018))
                       for x, y in ((0.1, 0.03), (0.265, 0.18))])

    space = Space(simplices(geometry, 0.0068 / size ** (1 / 3)), 2, 3)
    free = np.flatnonzero(space.positions[:, 0] > 1e-9)
    return Model(restricted(free, space.elasticity(1.1e11, 0.26)),
                 restricted(free, space.mass(7200)), 7000 * HERTZ * frequency, loss_factor=0.01,
                 block_size=3, coordinates=space.positions[free][::3])


def studio(size: float, frequency: float) -> Model:
    """Air in an L-shaped room with a column and an absorbing ceiling, in ten-node tetrahedra."""
    def geometry(occ: Any) -> None:
        occ.cut([(3, occ.addBox(0, 0, 0, 6, 5, 2.8))],
                [(3, occ.addBox(4, 3, 0, 2, 2, 3)), (3, occ.addCylinder(2, 2, 0, 0, 0, 3, 0.4))])

    mesh, ceiling = simplices(geometry, 0.15 / size ** (1 / 3)), 1
    mesh.set_region(ceiling, mesh.outer_faces_in_box([-1, -1, 2.799], [9, 9, 3]))
    space = Space(mesh, 2)
    return Model(space.laplacian(), space.mass() / 343**2, 320 * HERTZ * frequency,
                 0.2 / 343 * space.mass(region=ceiling))


def basin(size: float, frequency: float) -> Model:
    """Slow sediment in faster rock, ten wavelengths across, damped only by a matched layer."""
    def speed(points: np.ndarray) -> np.ndarray:
        x, y, z = points.T
        return np.where((x - 0.4) ** 2 + (y - 0.6) ** 2 + 2 * z**2 < 0.2, 1 + z, 1.6 + 0.6 * z)

    # At size 1 the layer has 10 cells, and the shortest wave 7.5.
    model = by_differences(3, round(76 * size ** (1 / 3)), 10 / 77, speed, 10.4 * HERTZ * frequency)
    return replace(model, coordinates=None, assembled=True)


def resonator(size: float, frequency: float) -> Model:
    """A metal drum with a lossy dielectric post off its axis, in edge elements."""
    def geometry(occ: Any) -> None:
        occ.fragment([(3, occ.addCylinder(0, 0, 0, 0, 0, 0.08, 0.06))],
                     [(3, occ.addBox(0, -0.01, 0, 0.03, 0.03, 0.05))])

    post = "Heaviside(0.015-abs(X(1)-0.015))*Heaviside(0.015-abs(X(2)-0.005))*Heaviside(0.05-X(3))"
    return cavity(simplices(geometry, 0.003 / size ** (1 / 3)), f"1+4*{post}", f"0.5*{post}",
                  3.8e9 * HERTZ * frequency)


def duct(size: float, frequency: float) -> Model:
    """A steel duct with a 2 mm wall in ten-node tetrahedra, one through the wall, unsupported."""
    def geometry(occ: Any) -> None:
        occ.cut([(3, occ.addBox(0, 0, 0, 0.5, 0.2, 0.12))],
                [(3, occ.addBox(-1, 0.002, 0.002, 2, 0.196, 0.116))])

    space = Space(simplices(geometry, 0.0085 / size**0.5), 2, 3)
    return Model(space.elasticity(2.1e11, 0.3), space.mass(7850), 900 * HERTZ * frequency,
                 loss_factor=0.01, block_size=3, coordinates=space.positions[::3])


def bearing(size: float, frequency: float) -> Model:
    """Two layers of rubber (loss factor 0.15) between steel (0.002), in 27-node hexahedra."""
    vertices = 5 * max(1, round(3 * size ** (1 / 3))) + 1
    x = np.linspace(0, 0.12, vertices)
    space = Space(gf.Mesh("cartesian", x, x, np.linspace(0, 0.05, vertices)), 2, 3, 5)
    in_rubber = "Heaviside(-sin(pi*X(3)/0.01))"
    free, omega = np.flatnonzero(space.positions[:, 2] > 1e-9), 500 * HERTZ * frequency
    steel = restricted(free, space.elasticity(f"2.1e11*(1-{in_rubber})", 0.3))
    rubber = restricted(free, space.elasticity(f"8e6*{in_rubber}", 0.49))
    return Model(steel + rubber, restricted(free, space.mass(f"7850-6700*{in_rubber}")), omega,
                 (0.002 * steel + 0.15 * rubber) / omega, block_size=3,
                 coordinates=space.positions[free][::3])


def deck(size: float, frequency: float) -> Model:
    """A simply supported plate, 3 mm of aluminium, near its eightieth resonance."""
    across = round(210 * size**0.5)
    mesh = gf.Mesh("cartesian", np.linspace(0, 1.6, 3 * across // 2), np.linspace(0, 1, across))
    space = Space(mesh, 1, 3, 3)
    x, y = space.positions.T
    inside = (x > 1e-9) & (x < 1.6 - 1e-9) & (y > 1e-9) & (y < 1 - 1e-9)
    is_rotation = np.arange(len(x)) % 3 > 0
    free = np.flatnonzero(inside | is_rotation)
    return Model(restricted(free, plate_stiffness(space, 0.003, 7e10, 0.33)),
                 restricted(free, plate_mass(space, 0.003, 2700)), 520 * HERTZ * frequency,
                 loss_factor=0.02)
