#!/usr/bin/env python3
"""Fits the timing constants of auto's forecasts again, and prints them beside the present ones.

It runs `argand solve --timers` on one rank, on problems that get rough factors. The timers
do not count the factors' operations and entries, so those are taken from the forecasts' own guess;
perOperation and perFactorEntry absorb that guess's error. Run it on an idle machine.
"""

import argparse
import math
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONSTANTS = ROOT / "src/argand/choice/detail/Constants.hpp"


@dataclass(frozen=True)
class Problem:
    flags: str
    rows: int
    entries: int
    is_planar: bool


@dataclass(frozen=True)
class Sample:
    """`seconds` should be the sum of the constants, each times its amount of work."""

    seconds: float
    work: tuple[float, ...]


def laplacian(dimension: int, grid: int) -> Problem:
    rows = grid**dimension
    return Problem(f"--problem helmholtz --dim {dimension} --grid {grid}", rows,
                   rows + 2 * dimension * (rows - rows // grid), dimension == 2)


def elasticity(grid: int) -> Problem:
    return Problem(f"--problem elasticity --grid {grid}", 3 * grid * (grid + 1)**2,
                   9 * (3 * grid + 1)**2 * (3 * grid - 2), False)


def present_constants() -> dict[str, float]:
    pairs = re.findall(r"constexpr \w+ (\w+) = ([^;]+);", CONSTANTS.read_text())
    return {name: float(value) for name, value in pairs}


def guess_factors(problem: Problem, constants: dict[str, float]) -> tuple[float, float]:
    """The operations and entries that CostModel::guess expects."""
    rows, entries = problem.rows, problem.entries
    if problem.is_planar:
        return entries**1.5, entries * (1 + math.log2(rows) / constants["planarFillDivisor"])
    return rows * entries, entries + constants["solidFill"] * (rows * entries)**(2 / 3)


class Run:
    """The timers and notes of one solve."""

    def __init__(self, argand: Path, problem: Problem, method: str):
        command = [str(argand), "solve", *problem.flags.split(), "--rhs", "random", "--timers",
                   "--method", method, "--tolerance", "1e-6"]
        self.output = subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout
        timers = re.findall(r"^Argand: (.*?) +(\S+) \((\d+)\)", self.output, re.MULTILINE)
        self.seconds = {name: float(seconds) for name, seconds, _ in timers}
        self.calls = {name: int(calls) for name, _, calls in timers}

    def smoothed_rows(self) -> int:
        """Of all levels but the last."""
        return sum(int(rows) for rows in re.findall(r"(\d+)\s+>", self.output))


def fit(samples: list[Sample]) -> list[float]:
    """The constants, none negative, with the least squares of the relative errors."""
    columns = list(zip(*([work / sample.seconds for work in sample.work] for sample in samples)))
    constants = [0.0] * len(columns)
    errors = [1.0] * len(samples)
    for _ in range(10000):
        for k, column in enumerate(columns):
            step = sum(a * e for a, e in zip(column, errors)) / sum(a * a for a in column)
            step = max(step, -constants[k])
            constants[k] += step
            errors = [e - step * a for a, e in zip(column, errors)]
    return constants


def worst_error(samples: list[Sample], constants: list[float]) -> float:
    return max(abs(sum(c * w for c, w in zip(constants, sample.work)) / sample.seconds - 1)
               for sample in samples)


Record = Callable[[str, Sample], None]


def sample_direct(run: Run, problem: Problem, constants: dict[str, float], record: Record) -> None:
    operations, fill = guess_factors(problem, constants)
    record("perOperation factoringPerEntry",
           Sample(run.seconds["direct factorization"], (operations, fill)))
    record("perFactorEntry directSolvePerRow",
           Sample(run.seconds["direct solve"] / run.calls["direct solve"], (fill, problem.rows)))
    if problem.entries < constants["mostEntriesOfStencil"] * problem.rows:
        record("analysisPerStencilRow", Sample(run.seconds["direct analysis"], (problem.rows,)))


def sample_multigrid(run: Run, problem: Problem, record: Record) -> None:
    # Coarse levels are taken to have as many entries in a row as the finest.
    rows = run.smoothed_rows()
    iteration = (run.seconds["solve"] - run.seconds["direct solve"]) / run.calls["V-cycle"]
    record("cyclePerEntry cyclePerRow",
           Sample(iteration, (problem.entries * rows / problem.rows, rows)))
    record("hierarchyPerEntry", Sample(run.seconds["coarsen"], (problem.entries,)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--argand", type=Path, default=ROOT / "build/bin/argand",
                        help="the command")
    parser.add_argument("--small", action="store_true",
                        help="tiny problems, which test the script but fit nothing of use")
    arguments = parser.parse_args()
    problems = ([laplacian(2, 100), laplacian(3, 18), elasticity(8)] if arguments.small else
                [laplacian(2, 300), laplacian(2, 700), laplacian(3, 30), laplacian(3, 45),
                 elasticity(14), elasticity(22)])
    present = present_constants()
    samples: dict[str, list[Sample]] = {}

    def record(names: str, sample: Sample) -> None:
        samples.setdefault(names, []).append(sample)

    for problem in problems:
        sample_direct(Run(arguments.argand, problem, "direct"), problem, present, record)
        sample_multigrid(Run(arguments.argand, problem, "multigrid"), problem, record)

    print(f"{'constant':<24}{'present':>10}{'fitted':>10}{'worst error of the fit':>25}")
    for names, group in samples.items():
        fitted = fit(group)
        for name, value in zip(names.split(), fitted):
            print(f"{name:<24}{present[name]:>10.1e}{value:>10.1e}"
                  f"{worst_error(group, fitted):>25.0%}")


if __name__ == "__main__":
    main()
