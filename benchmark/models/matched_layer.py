"""Helmholtz's equation on the unit square or cube, with a perfectly matched layer all round."""

from collections.abc import Callable
from functools import reduce

import numpy as np
import scipy.sparse as sp

from .model import Model, restricted
from .space import Space

Speed = Callable[[np.ndarray], np.ndarray]  # of points, a row for each

STRENGTH = 3


def stretch(x: np.ndarray, width: float) -> np.ndarray:
    depth = np.maximum(0, np.maximum(width - x, x - (1 - width)))
    return 1 + 1j * STRENGTH * (depth / width) ** 2


def by_differences(dimension: int, points: int, width: float, speed: Speed, omega: float) -> Model:
    """Five or seven points in the stencil, and `points` unknowns along each axis."""
    h = 1 / (points + 1)
    x = h * np.arange(1, points + 1)
    slope = sp.diags([-1 / h, 1 / h], [-1, 0], shape=(points + 1, points))
    along = slope.T @ sp.diags(1 / stretch(h * (np.arange(points + 1) + 0.5), width)) @ slope
    across = sp.diags(stretch(x, width))

    def product(derived_axis: int | None) -> sp.csr_matrix:
        factors = [along if axis == derived_axis else across for axis in range(dimension)]
        return reduce(lambda left, right: sp.kron(left, right, "csr"), factors)

    positions = np.stack(np.meshgrid(*[x] * dimension, indexing="ij"), -1).reshape(-1, dimension)
    return Model(sum(map(product, range(dimension))),
                 (sp.diags(speed(positions) ** -2.0) @ product(None)).tocsr(), omega,
                 coordinates=positions)


def by_elements(space: Space, width: float, speed: Speed, omega: float) -> Model:
    stretches = stretch(space.positions, width)
    volume = stretches.prod(axis=1)
    stiffness = sum(
        space.weighted_form(f"Grad_Test2_u({axis})*Grad_Test_u({axis})", volume / along**2)
        for axis, along in enumerate(stretches.T, 1))
    mass = space.weighted_form("Test2_u*Test_u", volume / speed(space.positions) ** 2)
    free = np.flatnonzero(abs(space.positions - 0.5).max(axis=1) < 0.5 - 1e-9)
    return Model(restricted(free, stiffness), restricted(free, mass), omega,
                 coordinates=space.positions[free])
