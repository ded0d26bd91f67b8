"""Matrix Market files, formatted by whole arrays since SciPy's writer takes a line at a time.

A field is an array of characters with a row for each line. Zero bytes pad it, and are left out.
"""

from pathlib import Path

import numpy as np
import scipy.sparse as sp

LINES_AT_ONCE = 1 << 15
FOUR_DIGITS = np.frombuffer(b"".join(b"%04d" % k for k in range(10000)), np.uint32)
# Extended precision keeps the 17 digits that give back the same double.
LOWEST_POWER = -330
POWERS_OF_TEN = np.longdouble(10) ** np.arange(LOWEST_POWER, 350)


def digits(numbers: np.ndarray, count: int) -> np.ndarray:
    groups = np.empty((len(numbers), (count + 3) // 4), np.uint32)
    for group in reversed(range(groups.shape[1])):
        higher = numbers // 10000
        groups[:, group] = FOUR_DIGITS[numbers - 10000 * higher]
        numbers = higher
    return groups.view(np.uint8)[:, -count:]


def index_field(indices: np.ndarray) -> np.ndarray:
    width = len(str(indices.max()))
    return digits(indices, width) * (indices[:, None] >= 10 ** np.arange(width)[::-1])


def real_field(values: np.ndarray) -> np.ndarray:
    """As in -1.2345678901234567e-08."""
    sizes = np.where(values == 0, 1, np.abs(values))
    exponents = np.floor(np.log10(sizes)).astype(np.int64)
    exponents -= sizes < POWERS_OF_TEN[exponents - LOWEST_POWER]  # where the logarithm rounded up
    scaled = np.abs(values) * POWERS_OF_TEN[16 - exponents - LOWEST_POWER]
    field = np.empty((len(values), 24), np.uint8)
    field[:, 0] = np.where(values < 0, ord("-"), 0)
    field[:, 2:19] = digits(np.minimum((scaled + 0.5).astype(np.int64), 10**17 - 1), 17)
    field[:, 1] = field[:, 2]
    field[:, 2] = ord(".")
    field[:, 19] = ord("e")
    field[:, 20] = np.where(exponents < 0, ord("-"), 0)
    field[:, 21:] = digits(np.abs(exponents), 3)
    field[:, 21] *= np.abs(exponents) >= 100
    return field


def lines(fields: list[np.ndarray]) -> bytes:
    space = np.full((len(fields[0]), 1), ord(" "), np.uint8)
    text = np.hstack([part for field in fields for part in (field, space)])
    text[:, -1] = ord("\n")
    return text.tobytes().translate(None, b"\0")


def write(path: Path, layout: str, symmetry: str, sizes: tuple[int, ...],
          indices: list[np.ndarray], values: np.ndarray) -> None:
    kind = "complex" if np.iscomplexobj(values) else "real"
    parts = [values.real, values.imag] if kind == "complex" else [values]
    with path.open("wb") as file:
        file.write(f"%%MatrixMarket matrix {layout} {kind} {symmetry}\n"
                   f"{' '.join(map(str, sizes))}\n".encode())
        for first in range(0, len(values), LINES_AT_ONCE):
            some = slice(first, first + LINES_AT_ONCE)
            file.write(lines([index_field(index[some] + 1) for index in indices]
                             + [real_field(part[some]) for part in parts]))


def write_sparse(path: Path, matrix: sp.csr_matrix, symmetry: str) -> None:
    """With `symmetry` "symmetric", `matrix` is the lower triangle."""
    entries = matrix.tocoo(copy=False)
    write(path, "coordinate", symmetry, (*matrix.shape, matrix.nnz), [entries.row, entries.col],
          entries.data)


def write_dense(path: Path, columns: np.ndarray) -> None:
    write(path, "array", "general", columns.shape, [], columns.ravel("F"))


def read_complex_column(path: Path) -> np.ndarray:
    with path.open() as file:
        next(line for line in file if not line.startswith("%"))
        return np.array(np.loadtxt(file, ndmin=2)).view(complex).ravel()
