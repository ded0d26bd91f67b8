"""What a mode runs, and how it shows the results."""

from collections.abc import Callable
from dataclasses import dataclass, field

from cases import Engineered, Model
from measure import Measurement
from results import Job

Lookup = Callable[[Job], Measurement | None]


@dataclass(frozen=True)
class Study:
    jobs: list[Job]
    tables: Callable[[Lookup], str]
    tolerance: float = 1e-8
    time_limit: float = 600
    repeat_within: float = 5
    # A job that matters only if it beats some earlier ones is ended once it has clearly lost.
    rivals: dict[Job, list[Job]] = field(default_factory=dict)

    def limit_by_rivals(self, job: Job, lookup: Lookup) -> float:
        best = fastest([lookup(rival) for rival in self.rivals.get(job, [])])
        return round(1.25 * best.process_seconds + 1, 1) if best else float("inf")


def fastest(runs: list[Measurement | None]) -> Measurement | None:
    finishers = [run for run in runs if run and not run.failure]
    return min(finishers, key=lambda run: run.seconds) if finishers else None


def contest(jobs: list[Job]) -> dict[Job, list[Job]]:
    """Each job's rivals are those before it."""
    return {job: jobs[:place] for place, job in enumerate(jobs) if place > 0}


def mumps_jobs(model: Model | Engineered, ranks: int, settings: tuple[float, ...],
               with_others: bool) -> list[Job]:
    return [Job(model, "mumps", ranks, f"--low-rank {setting:g}")
            for setting in (settings if with_others else settings[:1])]


def best_mumps(lookup: Lookup, model: Model | Engineered, ranks: int,
               settings: tuple[float, ...]) -> Measurement | None:
    """Of all the settings that have a result; a failure if none of them solved it."""
    runs = [lookup(job) for job in mumps_jobs(model, ranks, settings, with_others=True)]
    return fastest(runs) or next(filter(None, runs), None)
