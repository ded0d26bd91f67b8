"""SciPy's direct solver, set for symmetric matrices."""

from typing import Any

import scipy.sparse as sp
from scipy.sparse.linalg import splu


def symmetric_factors(matrix: sp.spmatrix, pivot_threshold: float = 1e-3) -> Any:
    """The defaults order and pivot as for an unsymmetric matrix, which gives far more fill."""
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", pivot_threshold, options={"SymmetricMode": True})
