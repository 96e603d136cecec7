"""Generated institutes: scale, tight packing and repair."""

import csv
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median

from benchmarks import make_institute
from benchmarks.solver.bench import Bench, Outcome
from scheduling.formats.result import read_result


def load_file(bench: Bench, groups: int, seed: int = 1) -> Path:
    file = bench.folder / f"load-{groups}-{seed}.csv"
    command = [sys.executable, make_institute.__file__, f"--groups={groups}", f"--seed={seed}"]
    file.write_bytes(subprocess.check_output(command))
    return file


def rows(bench: Bench) -> Iterator[tuple[str, object]]:
    loads = [load_file(bench, 200, seed) for seed in range(1, 2 if bench.quick else 6)]
    for seconds in (1, 5):
        runs = [bench.solve(f"{file.stem}.{seconds}s", file, "--seconds", seconds) for file in loads]
        yield f"200 groups in {seconds} s: group faults", [_faults(each) for each in runs]
    runs = [bench.solve(f"{file.stem}.packed", file, "--first", periods=3) for file in loads]
    times = [each["search_seconds"] if each["valid"] else float("inf") for each in runs]
    yield "  into 36 blocks: median seconds of search", median(times)
    runs = [_repair(bench, file) for file in loads]
    yield "  repair in 10 s: meetings moved", [each["moved"] for each in runs]
    yield "    group faults", [_faults(each) for each in runs]
    for seconds in () if bench.quick else (10, 60):
        run = bench.solve(f"load-2000.{seconds}s", load_file(bench, 2000), "--seconds", seconds)
        yield f"2,000 groups in {seconds} s: group faults", _faults(run)
        yield "  seconds and megabytes of the whole command", [run["seconds"], run["megabytes"]]


def _faults(outcome: Outcome) -> object:
    return outcome["group_faults"] if outcome["valid"] else "not valid"


def _repair(bench: Bench, file: Path) -> Outcome:
    """Give one row a teacher who is busy at its time."""
    earlier = bench.folder / f"{file.stem}.5s.csv"
    meetings = read_result(earlier.name, earlier.read_bytes()).meetings
    load = {row["id"]: row for row in csv.DictReader(file.read_text().splitlines())}
    random = Random(file.stem)
    one = random.choice(meetings)
    other = random.choice([each for each in meetings if each.cell == one.cell and each != one])
    load[one.element]["teacher"] = load[other.element]["teacher"]
    changed = file.with_suffix(".changed.csv")
    with changed.open("w", newline="") as out:
        writer = csv.DictWriter(out, list(load[one.element]))
        writer.writeheader()
        writer.writerows(load.values())
    return bench.solve(f"{file.stem}.repaired", changed, "--seconds", 10, "--from", earlier)
