"""Sweeps by SciPy's eigsh and modal superposition, and reports as argand sweep does."""

import argparse
import json
import resource
import time
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp
from scipy.sparse.linalg import LinearOperator, eigsh

from models.matrix_market import read_complex_column
from models.superlu import symmetric_factors

CUTOFF = 1.5  # times the highest frequency
SAMPLED_RESIDUALS = 5


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag in ("--stiffness", "--mass", "--load", "--report"):
        parser.add_argument(flag, type=Path, required=True)
    parser.add_argument("--loss-factor", type=float, required=True)
    parser.add_argument("--band", type=float, nargs=2, required=True, help="in rad/s")
    parser.add_argument("--count", type=int, required=True, help="of frequencies")
    return parser.parse_args()


def count_modes(stiffness: sp.spmatrix, mass: sp.spmatrix, below: float) -> int:
    """By Sylvester's law of inertia, which needs pivots on the diagonal."""
    factors = symmetric_factors(stiffness - below * mass, pivot_threshold=0)
    return int(np.count_nonzero(factors.U.diagonal() < 0))


def lowest_modes(stiffness: sp.spmatrix, mass: sp.spmatrix, below: float,
                 count: int) -> tuple[np.ndarray, np.ndarray]:
    """The eigenvalues nearest to the middle of the interval are those in it."""
    factors = symmetric_factors(stiffness - below / 2 * mass, pivot_threshold=0)
    inverse = LinearOperator(stiffness.shape, factors.solve, dtype=float)
    return eigsh(stiffness, count, mass, sigma=below / 2, OPinv=inverse, tol=1e-8)


def main() -> None:
    arguments = parse_arguments()
    stiffness, mass = (scipy.io.mmread(path).tocsr()
                       for path in (arguments.stiffness, arguments.mass))
    load = read_complex_column(arguments.load)
    omegas = np.linspace(arguments.band[0], arguments.band[1], arguments.count)
    modulus = 1 + 1j * arguments.loss_factor
    cutoff = (CUTOFF * omegas[-1])**2
    count = max(1, count_modes(stiffness, mass, cutoff))

    start = time.perf_counter()
    squares, modes = lowest_modes(stiffness, mass, cutoff, count)
    found = time.perf_counter()
    modal_loads = load.real @ modes + 1j * (load.imag @ modes)
    amplitudes = modal_loads / (modulus * squares - omegas[:, None]**2)
    seconds = {"setup": found - start, "solve": time.perf_counter() - found}

    residuals = []
    for k in np.linspace(0, len(omegas) - 1, SAMPLED_RESIDUALS, dtype=int):
        x = modes @ amplitudes[k].real + 1j * (modes @ amplitudes[k].imag)
        product = modulus * (stiffness @ x) - omegas[k]**2 * (mass @ x)
        residuals.append(np.linalg.norm(load - product))
    arguments.report.write_text(json.dumps({
        "converged": True, "method": "eigsh", "iterations": 0, "basis_size": count,
        "unknowns": len(load), "relative_residual": float(max(residuals) / np.linalg.norm(load)),
        "seconds": seconds,
        "peak_memory_bytes": 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}))


if __name__ == "__main__":
    main()
