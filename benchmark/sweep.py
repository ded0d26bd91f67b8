"""Adaptive sweeps over ten resonances, against solving each frequency alone."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean
from typing import Any

import cells
from measure import launcher

FREQUENCIES = 200
SAMPLED_SOLVES = 5
SAMPLED_FACTORIZATIONS = 3


def report_of(argand: Path, subcommand: str, flags: list[str], omega: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        subprocess.run([*launcher(1), argand, subcommand, *flags, "--omega", omega, "--rhs",
                        "random", "--loss-factor", "0.02", "--tolerance", "1e-6", "--report",
                        report], check=True, stdout=subprocess.DEVNULL)
        return json.loads(report.read_text())


def seconds_of(report: Any) -> float:
    return float(report["seconds"]["setup"] + report["seconds"]["solve"])


def row(argand: Path, title: str, flags: list[str], start: float, stop: float) -> list[str]:
    def extrapolated(samples: int, *method: str) -> float:
        omegas = (start + (stop - start) * (k + 0.5) / samples for k in range(samples))
        return FREQUENCIES * mean(
            seconds_of(report_of(argand, "solve", [*flags, *method], str(w))) for w in omegas)

    sweep = report_of(argand, "sweep", flags, f"{start}:{stop}:{FREQUENCIES}")
    seconds = seconds_of(sweep)
    return [title, f"{sweep['unknowns']:,}", f"{start} to {stop}", str(sweep["full_solves"]),
            f"{sweep['relative_residual']:.1e}", f"{seconds:.2f}",
            f"{extrapolated(SAMPLED_SOLVES) / seconds:.1f}",
            f"{extrapolated(SAMPLED_FACTORIZATIONS, '--method', 'direct') / seconds:.1f}"]


def run(argand: Path, data: Path | None, small: bool) -> int:
    rows = []
    for number, start, stop in ((11, 3, 16), (13, 35, 55)):
        if data is None:
            print(f"bcsst{number} is left out: give --data", file=sys.stderr)
            continue
        k, m = (str(data / f"bcsst{number}/bcsst{kind}{number}.mtx") for kind in "km")
        rows.append(row(argand, f"bcsst{number}", ["--stiffness", k, "--mass", m], start, stop))
    grid = "4" if small else "32"
    rows.append(row(argand, "elasticity", ["--problem", "elasticity", "--grid", grid], 0.5, 2.8))
    print(cells.table(["model", "unknowns", "rad/s", "full solves", "worst residual", "sweep, s",
                       "separate solves / sweep", "MUMPS / sweep"], rows), end="")
    print(f"{FREQUENCIES} frequencies. The separate solves are extrapolated from {SAMPLED_SOLVES} "
          f"of them, and MUMPS from {SAMPLED_FACTORIZATIONS} factorizations with their analyses.")
    return 0
