"""MUMPS as an expert would set it: scaled, ordered by METIS, in its library's precision."""

import ctypes
import time
from pathlib import Path

import numpy as np
import scipy.sparse as sp


def pointer(array: np.ndarray) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def checked(status: int, step: str) -> None:
    if status < 0:
        raise RuntimeError(f"{step} failed with status {status}")


class Mumps:
    """The functions of Mumps.c. A process makes one, and only the first rank's can factor."""

    def __init__(self, library: Path, low_rank: float):
        # Open MPI's plug-ins look for its symbols among the global ones.
        self.library = ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
        self.rank: int = self.library.start(ctypes.c_double(low_rank))
        self.type = np.dtype(f"c{self.library.valueBytes()}")

    def factor(self, matrix: sp.csr_matrix) -> float:
        """Returns the seconds in METIS and MUMPS. Preparing their input is free."""
        size = matrix.shape[0]
        self.scales = 1 / np.sqrt(abs(matrix).max(axis=1).toarray().ravel())
        upper = sp.triu(matrix, format="coo")
        # MUMPS keeps pointers to these.
        self.rows, self.columns = (k.astype(np.int32) + 1 for k in (upper.row, upper.col))
        self.values = upper.data * self.scales[upper.row] * self.scales[upper.col]
        self.values = self.values.astype(self.type)
        self.places, order = np.zeros((2, size), np.int32)
        graph = matrix - sp.diags(matrix.diagonal())
        starts, neighbours = graph.indptr.astype(np.int32), graph.indices.astype(np.int32)
        del upper, graph

        start = time.perf_counter()
        checked(self.library.dissect(size, *map(pointer, (starts, neighbours, order, self.places))),
                "METIS")
        self.places += 1
        checked(self.library.analyse(size, ctypes.c_long(len(self.rows)),
                                     *map(pointer, (self.rows, self.columns, self.places))),
                "MUMPS's analysis")
        checked(self.library.factor(pointer(self.values)), "MUMPS's factorization")
        return time.perf_counter() - start

    def solve(self, load: np.ndarray) -> np.ndarray:
        scaled = load * self.scales
        largest = abs(scaled).max()  # keeps the values within the range of single precision
        column = (scaled / largest).astype(self.type)
        checked(self.library.solve(pointer(column)), "MUMPS's solve")
        return column * (largest * self.scales)

    def memory_bytes(self) -> int:
        return int(self.library.megabytes()) * 10**6

    def serve(self) -> None:
        """For the other ranks; returns when the first one finishes."""
        self.library.serve()

    def finish(self) -> None:
        self.library.finish()
