"""Maxwell's equations in edge elements of the lowest order."""

import getfem as gf
import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import cg
from scipy.spatial import cKDTree

from .model import Model, restricted
from .space import Space

LIGHT_SPEED_SQUARED = 9e16
WALLS = 1


def discrete_gradient(edges: Space, nodes: Space) -> sp.csr_matrix:
    pairs = sp.triu(nodes.mass(), 1).tocoo()
    ends = np.c_[pairs.row, pairs.col]
    ends = ends[cKDTree(nodes.positions[ends].mean(axis=1)).query(edges.positions)[1]]
    return sp.csr_matrix(
        (np.tile([-1.0, 1.0], len(ends)), ends.ravel(), 2 * np.arange(len(ends) + 1)))


def edge_scales(edges: Space, tangents: np.ndarray) -> np.ndarray:
    """Each unknown is a multiple of the integral along its edge; a constant field shows which."""
    field, mass = np.array([1.0, 2**0.5, np.pi]), edges.mass()
    load = gf.asm_generic(edges.rule, 1, "[{};{};{}].Test_u".format(*field), -1, edges.variables)
    unknowns = cg(mass, load, tol=1e-14, atol=0, M=sp.diags(1 / mass.diagonal()))[0]
    ratios = unknowns / (tangents @ field)
    if np.median(abs(abs(ratios) - 1)) < 1e-6:
        return np.sign(ratios)
    lengths = np.linalg.norm(tangents, axis=1)
    return np.sign(ratios) * np.median(abs(ratios) * lengths) / lengths


def cavity(mesh: gf.Mesh, permittivity: str, loss: str, omega: float) -> Model:
    """Within perfectly conducting walls, scaled so that the gradient holds -1 and 1."""
    mesh.set_region(WALLS, mesh.outer_faces())
    edges, nodes = Space(mesh, "FEM_NEDELEC(3)", 3, 2), Space(mesh, 1, 1, 2)
    gradient = discrete_gradient(edges, nodes)
    scales = sp.diags(edge_scales(edges, gradient @ nodes.positions))
    free = np.setdiff1d(np.arange(gradient.shape[0]), edges.fem.basic_dof_on_region(WALLS))

    def finished(matrix: sp.csr_matrix) -> sp.csr_matrix:
        return restricted(free, (scales @ matrix @ scales).tocsr())

    stiffness = finished(edges.form("2*Skew(Grad_Test2_u):Skew(Grad_Test_u)"))
    inside = np.setdiff1d(np.arange(gradient.shape[1]), nodes.fem.basic_dof_on_region(WALLS))
    if abs(stiffness @ gradient[free][:, inside]).max() > 1e-8 * abs(stiffness).max():
        raise ValueError("the gradient is not in the null space of the curl")
    return Model(stiffness, finished(edges.mass(permittivity)) / LIGHT_SPEED_SQUARED, omega,
                 finished(edges.mass(loss)) * (omega / LIGHT_SPEED_SQUARED),
                 coordinates=nodes.positions, gradient=gradient[free])
