"""Flexible GMRES without restarts, for a preconditioner that needs few iterations."""

from collections.abc import Callable

import numpy as np
import scipy.sparse as sp

MOST_ITERATIONS = 100


def gmres(matrix: sp.csr_matrix, load: np.ndarray, precondition: Callable[[np.ndarray], np.ndarray],
          tolerance: float) -> tuple[np.ndarray, int]:
    """Returns the solution and the number of iterations."""
    length = np.linalg.norm(load)
    basis, directions = [load / length], []
    hessenberg = np.zeros((MOST_ITERATIONS + 1, MOST_ITERATIONS), complex)
    for step in range(MOST_ITERATIONS):
        directions.append(precondition(basis[step]))
        image = matrix @ directions[step]
        for row, vector in enumerate(basis):
            hessenberg[row, step] = np.vdot(vector, image)
            image -= hessenberg[row, step] * vector
        hessenberg[step + 1, step] = np.linalg.norm(image)
        basis.append(image / hessenberg[step + 1, step])
        projected, first = hessenberg[:step + 2, :step + 1], np.eye(step + 2)[0]
        weights = np.linalg.lstsq(projected, first, rcond=None)[0]
        if np.linalg.norm(projected @ weights - first) < 0.9 * tolerance:
            break
    solution = np.zeros_like(load)
    for weight, direction in zip(weights, directions):
        solution += length * weight * direction
    return solution, len(directions)
