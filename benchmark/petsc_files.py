"""Reads the system that benchmark_export writes, in PETSc's big-endian binary format."""

from pathlib import Path

import numpy as np
import scipy.sparse as sp


def read_vector(path: Path) -> np.ndarray:
    return np.fromfile(path, ">c16", offset=8).astype(complex)


def read_matrix(path: Path) -> sp.csr_matrix:
    with path.open("rb") as file:
        _, rows, columns, entries = np.fromfile(file, ">i4", 4)
        starts = np.r_[0, np.fromfile(file, ">i4", rows).cumsum()]
        indices = np.fromfile(file, ">i4", entries).astype(np.int32)
        values = np.fromfile(file, ">c16", entries).astype(complex)
    return sp.csr_matrix((values, indices, starts), (rows, columns))


def read_system(folder: Path) -> tuple[sp.csr_matrix, np.ndarray]:
    matrix, load = read_matrix(folder / "matrix"), read_vector(folder / "rhs")
    product = read_vector(folder / "product")
    if np.linalg.norm(matrix @ load - product) > 1e-13 * np.linalg.norm(product):
        raise ValueError(f"the matrix in {folder} is not Argand's: their products differ")
    return matrix, load
