"""What a second core brings, and how soon the search starts. Both need an idle machine."""

import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median

from benchmarks.solver.bench import Bench
from benchmarks.solver.institute import load_file

_SPEEDUPS = (1.4, 1.8)
_SECONDS_ON_ONE_CORE = 6
# The real command, but it leaves when the search's clock would start.
_UNTIL_THE_SEARCH = """
import os, setka.cli, scheduling.core.search.budget as budget
budget.Budget.__init__ = lambda *_: os._exit(0)
setka.cli.main()
"""


def rows(bench: Bench, more_files: list[Path]) -> Iterator[tuple[str, object]]:
    seeds = range(1, 2 if bench.quick else 9)
    for file in (load_file(bench, 200), *more_files):
        yield (
            f"{file.stem}: seconds to the start of the search",
            median(_start_up(bench, file) for _ in range(5)),
        )
        for workers, speedup in [(1, 1), *((2, each) for each in _SPEEDUPS)]:
            seconds = round(_SECONDS_ON_ONE_CORE / speedup, 2)
            flags = ("--workers", workers, "--seconds", seconds, "--seed")
            runs = [bench.solve(f"{file.stem}.{workers}x{seconds}s.{n}", file, *flags, n) for n in seeds]
            yield (
                f"  mean cost with --workers {workers} --seconds {seconds}",
                round(mean(r["cost"] for r in runs), 1),
            )


def _start_up(bench: Bench, file: Path) -> float:
    began = time.perf_counter()
    arguments = ["solve", file, "--out", bench.folder / "unused.csv"]
    subprocess.run([sys.executable, "-c", _UNTIL_THE_SEARCH, *arguments], check=True)
    return round(time.perf_counter() - began, 2)
