"""GetFEM meshes: simplices from Gmsh, and mapped grids of boxes."""

import itertools
from collections.abc import Callable
from typing import Any

import getfem as gf
import gmsh
import numpy as np

from .elements import Element

Geometry = Callable[[Any], None]  # draws with Gmsh's OpenCASCADE kernel


def from_cells(shape: gf.GeoTrans, cells: np.ndarray) -> gf.Mesh:
    """`cells` is indexed by cell, node and axis. Nodes that coincide are merged."""
    mesh = gf.Mesh("empty", cells.shape[2])
    mesh.add_convex(shape, cells.T)
    return mesh


def simplices(geometry: Geometry, spacing: float, dimension: int = 3,
              curved: bool = False, per_circle: int = 12) -> gf.Mesh:
    """If `curved`, the mid-side nodes lie on the geometry's surfaces."""
    degree = 2 if curved else 1
    gmsh.initialize(readConfigFiles=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        geometry(gmsh.model.occ)
        gmsh.model.occ.synchronize()
        gmsh.option.setNumber("Mesh.MeshSizeMax", spacing)
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", per_circle)
        gmsh.option.setNumber("Mesh.ElementOrder", degree)
        gmsh.model.mesh.generate(dimension)
        kind = gmsh.model.mesh.getElementType(
            "Tetrahedron" if dimension == 3 else "Triangle", degree)
        reference = gmsh.model.mesh.getElementProperties(kind)[4].reshape(-1, dimension)
        tags, points, _ = gmsh.model.mesh.getNodes()
        cell_tags = gmsh.model.mesh.getElementsByType(kind)[1].reshape(-1, len(reference))
    finally:
        gmsh.finalize()
    number = np.zeros(int(tags.max()) + 1, int)
    number[tags.astype(int)] = np.arange(len(tags))
    points, cells = points.reshape(-1, 3)[:, :dimension], number[cell_tags.astype(int)]
    if not curved:
        return gf.Mesh("ptND", points.T, cells.T)
    # The two libraries number an element's nodes differently.
    shape = gf.GeoTrans(f"GT_PK({dimension},2)")
    order = np.linalg.norm(shape.pts().T[:, None] - reference, axis=2).argmin(axis=1)
    return from_cells(shape, points[cells[:, order]])


def boxes(element: Element, counts: list[int], distortion: float,
          mapping: Callable[[np.ndarray], np.ndarray]) -> gf.Mesh:
    """The image of a grid on the unit cube, whose vertices move by up to `distortion` cells."""
    axes = len(counts)
    vertices = np.moveaxis(np.indices([count + 1 for count in counts], float), 0, -1)
    inside = (vertices > 0) & (vertices < counts)
    vertices += inside * np.random.default_rng(3).uniform(-distortion, distortion, vertices.shape)
    shape = gf.GeoTrans(f"GT_{element.shape}")
    reference = shape.pts().T
    cells = np.zeros((int(np.prod(counts)), len(reference), axes))
    for corner in itertools.product((0, 1), repeat=axes):
        weights = np.where(corner, reference, 1 - reference).prod(axis=1)
        corners = vertices[tuple(slice(k, k + count) for k, count in zip(corner, counts))]
        cells += corners.reshape(-1, 1, axes) * weights[:, None]
    return from_cells(shape, mapping(cells / counts))
