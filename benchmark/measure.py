"""Runs one solver under mpirun and reads its report."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from cases import Model

TOLERANCE = 1e-8

# A short run is at the mercy of the machine, so it is repeated and the fastest one counts.
MOST_REPEATS = 3


@dataclass(frozen=True)
class Measurement:
    """The figures are zero for a run that left no report."""

    failure: str = ""  # empty if the true residual met the tolerance
    crashed: bool = False
    method: str = ""
    unknowns: int = 0
    iterations: int = 0
    relative_residual: float | None = None
    setup_seconds: float = 0
    solve_seconds: float = 0
    peak_memory_bytes: int = 0  # each rank's peak, summed

    @property
    def seconds(self) -> float:
        return self.setup_seconds + self.solve_seconds


def launcher(ranks: int) -> list[str]:
    crowded = ranks > len(os.sched_getaffinity(0))
    waiting = ["--bind-to", "none", "--mca", "mpi_yield_when_idle", "1"] if crowded else []
    return ["mpirun", "--oversubscribe", *waiting, "-np", str(ranks)]


def read_report(path: Path) -> Measurement:
    report = json.loads(path.read_text())
    residual = report["relative_residual"]
    solved = report["converged"] and residual <= TOLERANCE
    return Measurement(
        "" if solved else f"not converged in {report['iterations']}", False, report["method"],
        report["unknowns"], report["iterations"], residual, report["seconds"]["setup"],
        report["seconds"]["solve"], report["peak_memory_bytes"])


def run_once(command: list[str], time_limit: float) -> Measurement:
    """`command` ends with the flag that names the report."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        with subprocess.Popen([*command, report], stdin=subprocess.DEVNULL, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            try:
                output = process.communicate(timeout=time_limit)[0]
            except subprocess.TimeoutExpired:
                return Measurement(f"over {time_limit:g} s")
            finally:
                # Unlike a kill, this lets mpirun take its ranks with it.
                process.terminate()
                process.communicate()
        if report.exists():
            return read_report(report)
    print(f"{shlex.join(command)} failed:\n{output}", file=sys.stderr)
    return Measurement(f"failed with status {process.returncode}", crashed=True)


def measure(command: list[str], time_limit: float, repeat_within: float) -> Measurement:
    runs = [run_once(command, time_limit)]
    while (not runs[-1].failure and len(runs) < MOST_REPEATS
           and sum(run.seconds for run in runs) < repeat_within):
        runs.append(run_once(command, time_limit))
    return runs[-1] if runs[-1].failure else min(runs, key=lambda run: run.seconds)


class Programs:
    """The built programs. Only the model in hand is kept on disk for PETSc."""

    def __init__(self, folder: Path, scratch: Path, time_limit: float, repeat_within: float):
        self.folder = folder
        self.scratch = scratch
        self.time_limit = time_limit
        self.repeat_within = repeat_within
        self.exported: Model | None = None

    def argand(self, model: Model, options: list[str], ranks: int) -> Measurement:
        return measure([*launcher(ranks), str(self.folder / "argand"), "solve", *model.flags(),
                        *options, "--report"], self.time_limit, self.repeat_within)

    def petsc(self, model: Model, options: list[str], ranks: int) -> Measurement:
        if model != self.exported:
            subprocess.run([self.folder / "benchmark_export", self.scratch, *model.flags()],
                           check=True)
            self.exported = model
        return measure([*launcher(ranks), str(self.folder / "benchmark_petsc"), "-system",
                        str(self.scratch), "-ksp_rtol", str(TOLERANCE), *options, "-report"],
                       self.time_limit, self.repeat_within)
