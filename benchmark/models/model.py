"""A model in memory."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp


@dataclass(frozen=True)
class Model:
    """(1 + i loss_factor) K + i omega C - omega^2 M. Only the lower triangles count."""

    stiffness: sp.csr_matrix
    mass: sp.csr_matrix
    omega: float
    damping: sp.csr_matrix | None = None
    loss_factor: float = 0
    block_size: int = 1
    coordinates: np.ndarray | None = None  # a row for each node
    gradient: sp.csr_matrix | None = None  # edges by nodes
    assembled: bool = False  # whether the solver gets one matrix instead of the terms

    def lower_triangle(self) -> sp.csr_matrix:
        total = (1 + 1j * self.loss_factor) * lower(self.stiffness)
        total -= self.omega**2 * lower(self.mass)
        if self.damping is not None:
            total += 1j * self.omega * lower(self.damping)
        return total


def lower(matrix: sp.csr_matrix) -> sp.csr_matrix:
    return sp.tril(matrix, format="csr")


def symmetric(triangle: sp.csr_matrix) -> sp.csr_matrix:
    return (triangle + sp.tril(triangle, -1).T).tocsr()


def restricted(free: np.ndarray, matrix: sp.csr_matrix) -> sp.csr_matrix:
    """Eliminates the unknowns that are not free."""
    return matrix[free][:, free]


def random_load(unknowns: int) -> np.ndarray:
    random = np.random.default_rng(7)
    return random.standard_normal(unknowns) + 1j * random.standard_normal(unknowns)
