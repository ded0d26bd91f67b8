#!/usr/bin/python3
"""Evaluates the model that argand sweep --reduced-model wrote, at frequencies in rad/s:

    argand sweep --problem elasticity --grid 8 --omega 1:3:50 --probe 1,2 --reduced-model rom
    python3 evaluate_reduced_model.py rom 1.234 2.5
"""

import ast
import json
import re
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import mmread

OPERATIONS: dict[str, Any] = {
    "Add": np.add, "Sub": np.subtract, "Mult": np.multiply, "Div": np.divide, "Pow": np.power,
    "UAdd": np.positive, "USub": np.negative, "pow": np.power, "ln": np.log, "arg": np.angle,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "min": lambda *pair: min(pair, key=np.real), "max": lambda *pair: max(pair, key=np.real),
    **{name: getattr(np, name) for name in
       "abs conj cos cosh exp imag log log10 log2 real sin sinh sqrt tan tanh".split()}}


def value_of(node: Any, omega: float) -> complex:
    """Walks an expression, since eval would run whatever a file holds."""
    if isinstance(node, ast.Constant):
        return complex(node.value)
    if isinstance(node, ast.Name):
        return 0j + {"w": omega, "f": omega / (2 * np.pi), "i": 1j, "pi": np.pi, "e": np.e}[node.id]
    call: Any = node
    name = call.func.id if isinstance(node, ast.Call) else type(call.op).__name__
    operands = getattr(node, "args", None) or [
        child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
    # Adding 0j turns -0 into +0, as Argand does before it takes a root.
    return 0j + OPERATIONS[name](*(value_of(operand, omega) for operand in operands))


def factor(entry: Any, omega: float) -> complex:
    if "table" in entry:
        hertz, real, imaginary = np.transpose(entry["table"])
        return complex(np.interp(omega / (2 * np.pi), hertz, real + 1j * imaginary))
    python = re.sub(r"(?<=[\d.])i", "j", entry["expression"]).replace("^", "**")
    return value_of(ast.parse(python, mode="eval").body, omega)


def responses(folder: Path, model: Any, omega: float) -> np.ndarray:
    """A row for each probe and a column for each load."""
    for band in model["bands"]:
        if band["lowest_omega"] <= omega <= band["highest_omega"]:
            weights = [1, omega, omega**2, *(factor(t["factor"], omega) for t in model["terms"])]
            names = band["polynomial"] + band["terms"]
            matrix = sum(weight * mmread(folder / name) for weight, name in zip(weights, names))
            loads = factor(model["load_factor"], omega) * mmread(folder / band["loads"])
            return mmread(folder / band["probes"]) @ np.linalg.solve(matrix, loads)
    sys.exit(f"{omega} rad/s is outside the bands of {folder}")


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    model = json.loads((folder / "model.json").read_text())
    if model["format_version"] != 1:
        sys.exit(f"{folder} is in a later format")
    print("omega,probe,load,re,im")
    for omega in map(float, sys.argv[2:]):
        for (probe, load), value in np.ndenumerate(responses(folder, model, omega)):
            print(omega, model["probes"][probe], load + 1, value.real, value.imag, sep=",")


if __name__ == "__main__":
    main()
