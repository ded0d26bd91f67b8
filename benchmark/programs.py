"""The command line of each solver, and the files that it needs."""

import json
import shlex
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from cases import Engineered, Model
from measure import Measurement, launcher, measure
from models.files import ModelFiles
from results import Job


def script(name: str) -> list[str]:
    """Scripts run in processes of their own, which give their memory back."""
    return [sys.executable, "-B", str(Path(__file__).with_name(name))]


def write_if_missing(folder: Path, model: Engineered) -> None:
    if not ModelFiles(folder, model.recipe()).exist():
        print(f"writing {model.recipe()}", file=sys.stderr, flush=True)
        subprocess.run([*script("make_models.py"), str(folder), str(model.recipe())], check=True,
                       stdout=subprocess.DEVNULL)


class Programs:
    """Of the gallery's matrices, only the one in hand is kept on disk for the peers."""

    def __init__(self, build: Path, models: Path, scratch: Path, tolerance: float,
                 repeat_within: float):
        self.build = build
        self.models = models
        self.scratch = scratch
        self.tolerance = tolerance
        self.repeat_within = repeat_within
        self.exported: Model | None = None

    def run(self, job: Job, time_limit: float) -> Measurement:
        program = {"argand": self.argand, "mumps": self.mumps, "gamg": self.petsc}[job.solver]
        command = [*launcher(job.ranks), *program(job.model), *shlex.split(job.options),
                   "-report" if job.solver == "gamg" else "--report"]
        run = measure(command, self.tolerance, time_limit, self.repeat_within)
        if job.solver == "argand" and isinstance(job.model, Engineered) and not run.failure:
            return self.checked(run, job.model)
        return run

    def argand(self, model: Model | Engineered) -> list[str]:
        command = [str(self.build / "bin/argand"), "solve", "--tolerance", str(self.tolerance)]
        if isinstance(model, Model):
            return command + model.flags()
        files = ModelFiles(self.models, model.recipe())
        return [*command, *files.flags(), "--rhs", str(files.load),
                "--output", str(self.scratch / "x.mtx")]

    def checked(self, run: Measurement, model: Engineered) -> Measurement:
        figures = json.loads(subprocess.check_output(
            [*script("check_solution.py"), self.models, model.label(), self.scratch / "x.mtx"]))
        # The two sums of the matrix's terms round differently.
        is_right = figures["checked_residual"] <= 1.01 * self.tolerance
        return replace(run, **figures, failure="" if is_right else "wrong solution")

    def mumps(self, model: Model | Engineered) -> list[str]:
        command = [*script("mumps_peer.py"), "--tolerance", str(self.tolerance),
                   "--library", str(self.build / "lib/libbenchmark_mumps.so")]
        if isinstance(model, Model):
            return [*command, "--exported", self.export(model)]
        files = ModelFiles(self.models, model.recipe())
        return [*command, "--files", str(files.triangle), str(files.load),
                "--solution", str(files.peers_solution)]

    def petsc(self, model: Model | Engineered) -> list[str]:
        assert isinstance(model, Model), "GAMG has settings for the gallery only"
        return [str(self.build / "bin/benchmark_petsc"), "-system", self.export(model),
                "-ksp_rtol", str(self.tolerance)]

    def export(self, model: Model) -> str:
        if model != self.exported:
            subprocess.run([self.build / "bin/benchmark_export", self.scratch, *model.flags()],
                           check=True)
            self.exported = model
        return str(self.scratch)
