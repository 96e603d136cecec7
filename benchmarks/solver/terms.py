"""Real universities' terms, whose lessons list their term weeks."""

import csv
from collections.abc import Iterator
from pathlib import Path

from benchmarks.solver.bench import Bench

_MEASURES = (
    "group_windows", "group_days_of_1", "group_days_over_4", "group_late_lessons", "group_walks",
    "teacher_windows", "teacher_days_of_1", "teacher_days",
)  # fmt: skip


def periods_of(folder: Path) -> dict[Path, int]:
    """The load tables with term weeks, each with the last period that its office's timetable uses."""
    found = {}
    for file in sorted(folder.glob("*.csv")):
        table = csv.DictReader(file.read_text(encoding="utf-8").splitlines())
        if {"term weeks", "period", "length"} <= {*(table.fieldnames or ())}:
            found[file] = max(int(row["period"]) + int(row["length"]) - 1 for row in table)
    return found


def rows(bench: Bench, terms: dict[Path, int]) -> Iterator[tuple[str, object]]:
    seconds = bench.seconds if bench.quick else 60
    for file, periods in terms.items():
        first = bench.solve(f"{file.stem}.first", file, "--first", periods=periods)
        yield f"{file.stem}: seconds of search to a timetable", first["valid"] and first["search_seconds"]
        run = bench.solve(f"{file.stem}.{seconds}s", file, "--seconds", seconds, periods=periods)
        yield f"  in {seconds} s: cost", run["own_cost"] if run["valid"] else "not valid"
        yield "  seconds and megabytes of the whole command", [run["seconds"], run["megabytes"]]
        yield from ((f"  {name}", run[name]) for name in _MEASURES if name in run)
