"""Solves by GMRES around MUMPS, on any number of ranks, and reports as argand solve does."""

import argparse
import json
import time
from pathlib import Path

import numpy as np
import scipy.sparse as sp

import petsc_files
from models.gmres import gmres
from models.matrix_market import read_complex_column
from models.model import symmetric
from models.mumps import Mumps


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--library", type=Path, required=True, help="built from models/Mumps.c")
    system = parser.add_mutually_exclusive_group(required=True)
    system.add_argument("--exported", type=Path, metavar="FOLDER", help="by benchmark_export")
    system.add_argument("--files", type=Path, nargs=2, metavar=("TRIANGLE", "LOAD"),
                        help="by make_models.py")
    add("--low-rank", type=float, default=0, help="the factors' accuracy; 0 for full rank")
    add("--tolerance", type=float, required=True)
    add("--solution", type=Path, help="where to save it, if it converged")
    add("--report", type=Path, required=True)
    return parser.parse_args()


def read_system(arguments: argparse.Namespace) -> tuple[sp.csr_matrix, np.ndarray]:
    if arguments.exported:
        return petsc_files.read_system(arguments.exported)
    triangle, load = arguments.files
    return symmetric(sp.load_npz(triangle)), read_complex_column(load)


def main() -> None:
    arguments = parse_arguments()
    mumps = Mumps(arguments.library, arguments.low_rank)
    if mumps.rank > 0:
        return mumps.serve()
    matrix, load = read_system(arguments)
    setup_seconds = mumps.factor(matrix)
    start = time.perf_counter()
    solution, iterations = gmres(matrix, load, mumps.solve, arguments.tolerance)
    residual = float(np.linalg.norm(load - matrix @ solution) / np.linalg.norm(load))
    seconds = {"setup": setup_seconds, "solve": time.perf_counter() - start}
    converged = residual <= arguments.tolerance
    arguments.report.write_text(json.dumps({
        "converged": converged, "iterations": iterations, "relative_residual": residual,
        "unknowns": len(load), "seconds": seconds, "peak_memory_bytes": mumps.memory_bytes(),
        "method": f"low rank {arguments.low_rank:g}" if arguments.low_rank else "full rank"}))
    if converged and arguments.solution:
        np.save(arguments.solution, solution)
    mumps.finish()


if __name__ == "__main__":
    main()
