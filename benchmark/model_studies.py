"""The modes on the models as engineers build them."""

from statistics import geometric_mean

import cells
from cases import (BASIN_AT_20_WAVELENGTHS, MODEL_SETTINGS, TENFOLD, Engineered,
                   a_fifth_of_the_size)
from results import Job
from study import Lookup, Study, best_mumps, contest, fastest, mumps_jobs

TOLERANCE = 1e-6


def model_table(lookup: Lookup, ranks: int) -> str:
    rows = []
    speedups = []
    for name, settings in MODEL_SETTINGS.items():
        argand, on_one_rank = (lookup(Job(Engineered(name), "argand", n)) for n in (ranks, 1))
        runs = [argand, mumps := best_mumps(lookup, Engineered(name), ranks, settings)]
        if not any(runs):
            continue
        if argand and mumps and not (argand.failure or mumps.failure):
            speedups.append(mumps.seconds / argand.seconds)
        rows.append([name, cells.unknowns(*runs), *map(cells.seconds, runs),
                     cells.ratio(mumps, argand, "seconds"), *map(cells.megabytes, runs),
                     " / ".join(map(cells.method, runs)), " / ".join(map(cells.iterations, runs)),
                     cells.small(argand, "checked_residual"), cells.small(argand, "difference"),
                     *([cells.ratio(on_one_rank, argand, "seconds")] if ranks > 1 else [])])
    if not rows:
        return ""
    header = ["model", "unknowns", "Argand, s", "MUMPS, s", "MUMPS / Argand", "Argand, MB",
              "MUMPS's own figure, MB", "method, Argand / MUMPS", "iterations, Argand / MUMPS",
              "residual by SciPy", "difference from MUMPS",
              *(["Argand's speed-up over one rank"] if ranks > 1 else [])]
    text = f"### {cells.rank_count(ranks)}\n\n{cells.table(header, rows)}"
    if speedups:
        text += (f"MUMPS / Argand: {geometric_mean(speedups):.2f} in the geometric mean of "
                 f"{len(speedups)} of the {len(MODEL_SETTINGS)} models, {min(speedups):.2f} at "
                 "least.\n\n")
    return text


def models(names: list[str], solvers: list[str], rank_counts: list[int], shown: list[int],
           all_settings: bool) -> Study:
    jobs: list[Job] = []
    rivals = {}
    for name in names:
        for ranks in rank_counts:
            # MUMPS goes first, so that its solution is there for the check of Argand's.
            peers = mumps_jobs(Engineered(name), ranks, MODEL_SETTINGS[name], all_settings)
            rivals.update(contest(peers))
            jobs += [*peers, Job(Engineered(name), "argand", ranks)]
    return Study([job for job in jobs if job.solver in solvers],
                 lambda lookup: "".join(model_table(lookup, ranks) for ranks in shown),
                 TOLERANCE, time_limit=300, rivals=rivals)


def tenfold(names: list[str], rank_counts: list[int], shown: list[int]) -> Study:
    larger = [(f"{name}, tenfold", Engineered(name, size=10)) for name in TENFOLD]
    larger.append(("basin, 20 wavelengths", BASIN_AT_20_WAVELENGTHS))

    def pair(model: Engineered, ranks: int) -> list[Job]:
        return [Job(Engineered(model.name), "argand", ranks), Job(model, "argand", ranks)]

    def tables(lookup: Lookup) -> str:
        rows = []
        for ranks in shown:
            for title, model in larger:
                listed, run = map(lookup, pair(model, ranks))
                if run:
                    rows.append([
                        title, cells.unknowns(run), str(ranks), cells.method(run),
                        cells.seconds(run), cells.megabytes(run), cells.iterations(run),
                        cells.iterations(listed), cells.ratio(run, listed, "iterations"),
                        cells.small(run, "checked_residual")])
        return cells.table(["model", "unknowns", "ranks", "method", "seconds", "MB", "iterations",
                            "iterations as listed", "ratio", "residual by SciPy"], rows)

    jobs = [job for _, model in larger if model.name in names
            for ranks in rank_counts for job in pair(model, ranks)]
    return Study(list(dict.fromkeys(jobs)), tables, TOLERANCE, repeat_within=0)


def choice_jobs(name: str) -> dict[str, list[Job]]:
    """For each form of the model: auto, multigrid and the direct solver."""
    forms = {"as listed": Engineered(name),
             "a third of the frequency": Engineered(name, frequency=1 / 3),
             "a fifth of the size": a_fifth_of_the_size(name)}
    return {title: [Job(model, "argand", 1, options)
                    for options in ("", "--method multigrid", "--method direct")]
            for title, model in forms.items()}


def choice_table(lookup: Lookup) -> str:
    rows = []
    for name in MODEL_SETTINGS:
        for title, jobs in choice_jobs(name).items():
            runs = auto, *by_hand = [lookup(job) for job in jobs]
            if not any(runs):
                continue
            best = fastest(by_hand)
            is_unbeaten = cells.solved(auto) and all(by_hand) and not best
            rows.append([name, title, cells.unknowns(*runs), cells.method(auto),
                         *map(cells.seconds, runs),
                         "below 1" if is_unbeaten else cells.ratio(auto, best, "seconds")])
    return cells.table(["model", "form", "unknowns", "auto chose", "auto, s", "multigrid, s",
                        "direct, s", "auto / best by hand"], rows)


def choice(names: list[str]) -> Study:
    contests = [jobs for name in names for jobs in choice_jobs(name).values()]
    return Study([job for jobs in contests for job in jobs], choice_table, TOLERANCE,
                 time_limit=300, repeat_within=2,
                 rivals={job: rivals for jobs in contests for job, rivals in contest(jobs).items()})
