"""Which jobs each mode runs, and the tables that it makes of them."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import geometric_mean

import cells
from cases import CASES, helmholtz
from measure import Measurement
from results import Job

SOLVERS = ("argand", "mumps", "gamg")

Lookup = Callable[[Job], Measurement | None]


@dataclass(frozen=True)
class Study:
    jobs: list[Job]
    tables: Callable[[Lookup], str]


def peer_job(case: str, solver: str, ranks: int, petsc_options: str = "") -> Job:
    options = {"mumps": CASES[case].mumps, "gamg": CASES[case].gamg}.get(solver)
    return Job(CASES[case].model, solver, ranks,
               f"{options} {petsc_options}".strip() if options else "")


def better_peer(*runs: Measurement | None) -> Measurement | None:
    """None while a peer is missing or has crashed, since the ratio could then flatter."""
    if any(run is None or run.crashed for run in runs):
        return None
    finishers = [run for run in runs if run and not run.failure]
    return min(finishers, key=lambda run: run.seconds) if finishers else None


def peer_table(lookup: Lookup, ranks: int) -> str:
    rows = []
    speedups = []
    for name, case in CASES.items():
        runs = argand, mumps, gamg = [lookup(peer_job(name, solver, ranks)) for solver in SOLVERS]
        if not any(runs):
            continue
        best = better_peer(mumps, gamg)
        if best and argand and not argand.failure:
            speedups.append(best.seconds / argand.seconds)
        rows.append([case.title, cells.unknowns(*runs), *map(cells.seconds, runs),
                     cells.ratio(best, argand, "seconds"), *map(cells.megabytes, runs),
                     cells.ratio(argand, mumps, "peak_memory_bytes"),
                     f"{cells.iterations(argand)} / {cells.iterations(gamg)}"])
    if not rows:
        return ""
    header = ["case", "unknowns", "Argand, s", "MUMPS, s", "GAMG, s", "better peer / Argand",
              "Argand, MB", "MUMPS, MB", "GAMG, MB", "Argand / MUMPS, memory",
              "iterations, Argand / GAMG"]
    text = f"### {cells.rank_count(ranks)}\n\n{cells.table(header, rows)}"
    if speedups:
        text += (f"Better peer / Argand: {geometric_mean(speedups):.2f} in the geometric mean of "
                 f"{len(speedups)} of the {len(CASES)} cases, {min(speedups):.2f} at least.\n\n")
    return text


def peers(cases: list[str], solvers: list[str], rank_counts: list[int], tabulated: set[int],
          petsc_options: str) -> Study:
    """`tabulated` are rank counts to show besides those that run now."""
    jobs = [peer_job(case, solver, ranks, petsc_options)
            for case in cases for ranks in rank_counts for solver in solvers]
    shown = sorted(tabulated.union(rank_counts))
    return Study(jobs, lambda lookup: "".join(peer_table(lookup, ranks) for ranks in shown))


def run_table(jobs: list[tuple[str, Job]], lookup: Lookup) -> str:
    rows = []
    for title, job in jobs:
        run = lookup(job)
        rows.append([title, cells.unknowns(run), str(job.ranks), cells.iterations(run),
                     cells.seconds(run), cells.megabytes(run)])
    return cells.table(["run", "unknowns", "ranks", "iterations", "seconds", "MB"], rows)


def scaling() -> Study:
    """Helmholtz (100, 10) in 3-D, by the default method."""
    jobs = [(title, Job(helmholtz(3, grid), "argand", ranks)) for title, grid, ranks in (
        ("base", 60, 1), ("tenfold", 129, 1), ("tenfold", 129, 2), ("tenfold", 129, 8),
        ("largest", 200, 1), ("largest", 200, 2))]

    def tables(lookup: Lookup) -> str:
        base, tenfold, two, eight, *_ = (lookup(job) for _, job in jobs)
        return run_table(jobs, lookup) + cells.table(["ratio", "value"], [
            ["tenfold / base, unknowns", cells.ratio(tenfold, base, "unknowns")],
            ["tenfold / base, time", cells.ratio(tenfold, base, "seconds")],
            ["tenfold / base, memory", cells.ratio(tenfold, base, "peak_memory_bytes")],
            ["one rank / two, time", cells.ratio(tenfold, two, "seconds")],
            ["eight ranks / one, iterations", cells.ratio(eight, tenfold, "iterations")]])

    return Study([job for _, job in jobs], tables)


def paper_methods() -> Study:
    """Helmholtz (100, 10) by Methods I to III with MueLu innermost."""
    jobs = [(f"Method {method}, {dimension}-D",
             Job(helmholtz(dimension, grid), "argand", ranks,
                 f"--method {method} --innermost muelu"))
            for method in ("I", "II", "III")
            for dimension, grid, ranks in ((2, 64, 1), (2, 128, 1), (2, 256, 1), (3, 100, 2))]
    return Study([job for _, job in jobs], lambda lookup: run_table(jobs, lookup))
