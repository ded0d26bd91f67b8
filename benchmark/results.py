"""What has been measured, kept on disk so that it outlives an interrupted run."""

import json
import os
import platform
import re
import subprocess
import time
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from cases import Engineered, Model
from measure import Measurement


@dataclass(frozen=True)
class Job:
    """One solver on one model. `solver` is a peer's name, or argand."""

    model: Model | Engineered
    solver: str
    ranks: int
    options: str = ""

    def shrunk(self) -> "Job":
        return replace(self, model=self.model.shrunk())

    def key(self) -> str:
        """GAMG's options are no part of it: new settings replace the old ones."""
        options = "" if self.solver == "gamg" else self.options
        return " ".join([self.solver, f"-np {self.ranks}", self.model.label(), *options.split()])


def provenance() -> str:
    """The day, the commit and the machine."""
    commit = subprocess.run("git describe --always --dirty", shell=True, capture_output=True,
                            text=True, cwd=Path(__file__).parent, check=False).stdout.strip()
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (f"on {time.strftime('%Y-%m-%d')} at commit {commit or 'unknown'} on "
            f"{len(os.sched_getaffinity(0))} cores of {name[1] if name else platform.machine()}")


def write_atomically(path: Path, text: str) -> None:
    unfinished = path.with_name(path.name + ".part")
    unfinished.write_text(text)
    unfinished.replace(path)


class Results:
    def __init__(self, path: Path):
        self.path = path
        try:
            self.records = json.loads(path.read_text()) if path.exists() else {}
        except ValueError as error:
            raise ValueError(f"{path} is damaged ({error}); delete it to start afresh") from error

    def has(self, job: Job) -> bool:
        """A crash is no result."""
        run = self.get(job)
        return run is not None and not run.crashed and self.records[job.key()]["job"] == asdict(job)

    def get(self, job: Job) -> Measurement | None:
        record = self.records.get(job.key())
        return Measurement(**record["measurement"]) if record else None

    def add(self, job: Job, measurement: Measurement) -> None:
        self.records[job.key()] = {
            "job": asdict(job), "measurement": asdict(measurement), "measured": provenance()}
        write_atomically(self.path, json.dumps(self.records, indent=2) + "\n")

    def rank_counts(self) -> set[int]:
        return {record["job"]["ranks"] for record in self.records.values()}

    def sources(self) -> str:
        """Shows a table that mixes several runs for what it is."""
        solvers: dict[str, set[str]] = {}
        for record in self.records.values():
            solvers.setdefault(record["measured"], set()).add(record["job"]["solver"])
        return "".join(f"Measured {when}: {', '.join(sorted(names))}.\n"
                       for when, names in solvers.items())
