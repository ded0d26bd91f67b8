"""The modes on the gallery's problems."""

from statistics import geometric_mean

import cells
from cases import CASES, Case, helmholtz
from measure import Measurement
from results import Job
from study import Lookup, Study, best_mumps, contest, fastest, mumps_jobs

SOLVERS = ("argand", "mumps", "gamg")


def gamg_job(case: Case, ranks: int, petsc_options: str = "") -> Job:
    return Job(case.model, "gamg", ranks, f"{case.gamg} {petsc_options}".strip())


def better_peer(*runs: Measurement | None) -> Measurement | None:
    """None while a peer is missing or has crashed, since the ratio could then flatter."""
    if any(run is None or run.crashed for run in runs):
        return None
    return fastest(list(runs))


def peer_table(lookup: Lookup, ranks: int) -> str:
    rows = []
    speedups = []
    for case in CASES.values():
        runs = argand, mumps, gamg = [
            lookup(Job(case.model, "argand", ranks)),
            best_mumps(lookup, case.model, ranks, case.mumps), lookup(gamg_job(case, ranks))]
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
              "Argand, MB", "MUMPS's own figure, MB", "GAMG, MB", "Argand / MUMPS, memory",
              "iterations, Argand / GAMG"]
    text = f"### {cells.rank_count(ranks)}\n\n{cells.table(header, rows)}"
    if speedups:
        text += (f"Better peer / Argand: {geometric_mean(speedups):.2f} in the geometric mean of "
                 f"{len(speedups)} of the {len(CASES)} cases, {min(speedups):.2f} at least.\n\n")
    return text


def peers(names: list[str], solvers: list[str], rank_counts: list[int], shown: list[int],
          all_settings: bool, petsc_options: str) -> Study:
    jobs: list[Job] = []
    rivals = {}
    for case in (CASES[name] for name in names):
        for ranks in rank_counts:
            mumps = mumps_jobs(case.model, ranks, case.mumps, all_settings)
            rivals.update(contest(mumps))
            jobs += [Job(case.model, "argand", ranks), *mumps, gamg_job(case, ranks, petsc_options)]
    return Study([job for job in jobs if job.solver in solvers],
                 lambda lookup: "".join(peer_table(lookup, ranks) for ranks in shown),
                 time_limit=120, rivals=rivals)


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

    return Study([job for _, job in jobs], tables, repeat_within=15)


def paper_methods() -> Study:
    """Helmholtz (100, 10) by Methods I to III with MueLu innermost."""
    jobs = [(f"Method {method}, {dimension}-D",
             Job(helmholtz(dimension, grid), "argand", ranks,
                 f"--method {method} --innermost muelu"))
            for method in ("I", "II", "III")
            for dimension, grid, ranks in ((2, 64, 1), (2, 128, 1), (2, 256, 1), (3, 100, 2))]
    return Study([job for _, job in jobs], lambda lookup: run_table(jobs, lookup))
