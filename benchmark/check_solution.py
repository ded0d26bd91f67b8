"""Usage: check_solution.py FOLDER MODEL SOLUTION

Prints SciPy's relative residual of a solution, and its relative distance from MUMPS's if known.
"""

import json
import sys
from pathlib import Path

import numpy as np
import scipy.sparse as sp
from numpy.linalg import norm

from models.files import ModelFiles
from models.matrix_market import read_complex_column
from models.recipe import Recipe


def check(files: ModelFiles, solution: np.ndarray) -> dict[str, float]:
    triangle, load = sp.load_npz(files.triangle), read_complex_column(files.load)
    product = triangle @ solution + triangle.T @ solution - triangle.diagonal() * solution
    figures = {"checked_residual": float(norm(load - product) / norm(load))}
    if files.peers_solution.exists():
        peers = np.load(files.peers_solution)
        figures["difference"] = float(norm(solution - peers) / norm(peers))
    return figures


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    print(json.dumps(check(ModelFiles(Path(sys.argv[1]), Recipe.parse(sys.argv[2])),
                           read_complex_column(Path(sys.argv[3])))))
