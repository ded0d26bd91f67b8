"""check_gun.py FOLDER LOAD TABLE: compares a sweep of the gun cavity with SciPy's direct solves.

The table's one probe is the load. Prints the largest relative difference, and a solve's seconds.
"""

import json
import sys
import time

import numpy as np
import scipy.io

from models.superlu import symmetric_factors

SAMPLES = 10


def main() -> None:
    folder, load_path, table_path = sys.argv[1:]
    k, m, w1, w2 = (scipy.io.mmread(f"{folder}/{name}.mtx") for name in ("K", "M", "W1", "W2"))
    load = np.loadtxt(load_path).astype(complex)
    table = np.loadtxt(table_path, delimiter=",", skiprows=1)
    responses = table[:, 2] + 1j * table[:, 3]
    rows = {*np.linspace(0, len(table) - 1, SAMPLES, dtype=int), np.argmax(abs(responses))}
    differences = []
    start = time.perf_counter()
    for row in rows:
        w = table[row, 0]
        matrix = k - w**2 * m + 1j * w * w1 + 1j * np.sqrt(w**2 - 108.8774**2) * w2
        differences.append(abs(responses[row] / (load @ symmetric_factors(matrix).solve(load)) - 1))
    print(json.dumps({"difference": max(differences),
                      "seconds": (time.perf_counter() - start) / len(rows)}))


if __name__ == "__main__":
    main()
