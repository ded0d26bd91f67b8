"""Measurements as cells of Markdown tables. A dash is a figure that was not measured."""

from measure import Measurement


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines) + "\n"


def rank_count(ranks: int) -> str:
    return f"{ranks} rank{'s' if ranks > 1 else ''}"


def solved(run: Measurement | None) -> Measurement | None:
    return run if run and not run.failure else None


def seconds(run: Measurement | None) -> str:
    return (run.failure or f"{run.seconds:.2f}") if run else "-"


def megabytes(run: Measurement | None) -> str:
    return f"{run.peak_memory_bytes / 1e6:,.0f}" if run and not run.failure else "-"


def iterations(run: Measurement | None) -> str:
    return str(run.iterations) if run and not run.failure else "-"


def method(run: Measurement | None) -> str:
    return run.method if run and run.method else "-"


def small(run: Measurement | None, figure: str) -> str:
    value = getattr(run, figure, None)
    return "-" if value is None else f"{value:.1e}"


def unknowns(*runs: Measurement | None) -> str:
    return next((f"{run.unknowns:,}" for run in runs if run and run.unknowns), "-")


def ratio(one: Measurement | None, other: Measurement | None, figure: str) -> str:
    if not (solved(one) and solved(other)):
        return "-"
    return f"{getattr(one, figure) / getattr(other, figure):.2f}"
