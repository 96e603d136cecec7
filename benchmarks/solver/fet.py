"""Setka and `fet-cl` on FET's examples, one straight after the other."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.fet_cl import ask_fet, locked_timetable
from benchmarks.solver.bench import Bench, Outcome, problem_in
from scheduling.formats.result import write_result

_ONE_IN_A_QUICK_RUN = 12


class Duel(NamedTuple):
    name: str
    fet: Outcome
    first: Outcome
    """Setka, stopping at its first complete timetable as FET does."""
    improved: Outcome
    """Setka with all the time, if both finished and there was a cost to lower."""


def duels(bench: Bench, examples: Path, jobs: int) -> list[Duel]:
    files = sorted(examples.rglob("*.fet"))[:: _ONE_IN_A_QUICK_RUN if bench.quick else 1]
    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(partial(_duel, bench, examples), files))


def rows(duels: list[Duel]) -> Iterator[tuple[str, object]]:
    both = [each for each in duels if each.fet["valid"] and each.improved["valid"]]
    costs = [(round(each.improved["cost"]), round(each.fet["cost"])) for each in both]
    claims = [(each.name, run) for each in duels for run in (each.first, each.improved) if run["complete"]]
    yield f"FET's examples: Setka completes, of {len(duels)}", sum(each.first["valid"] for each in duels)
    yield "  fet-cl completes", sum(each.fet["complete"] for each in duels)
    yield (
        "  only fet-cl completes",
        [each.name for each in duels if each.fet["complete"] > each.first["valid"]],
    )
    yield "  proved impossible", sum(each.first.get("proven_impossible", False) for each in duels)
    yield "  called complete, but refuted", sorted({name for name, run in claims if not run["valid"]})
    yield f"  soft cost on the {len(both)} that both complete: lower", sum(ours < its for ours, its in costs)
    yield "    both 0", costs.count((0, 0))
    yield "    equal above 0", sum(ours == its > 0 for ours, its in costs)
    yield "    higher", [each.name for each, (ours, its) in zip(both, costs, strict=True) if ours > its]


def _duel(bench: Bench, examples: Path, file: Path) -> Duel:
    name = "-".join(file.relative_to(examples).with_suffix("").parts)
    fet = bench.kept(f"{name}.fet-cl", partial(_run_fet, bench, file))
    improved = first = bench.solve(f"{name}.first", file, "--first")
    if first.get("search_seconds", 0) >= bench.seconds:  # Looking for the cause can still find one, too late.
        first |= {"complete": False, "valid": False}
    if fet["valid"] and first["valid"] and first["cost"]:
        improved = bench.solve(f"{name}.improved", file)
    return Duel(name, fet, first, improved)


def _run_fet(bench: Bench, file: Path, result: Path) -> Outcome:
    began = time.perf_counter()
    # It can overrun its own limit.
    answer = ask_fet(
        file.read_bytes(), f"--timelimitseconds={bench.seconds:.0f}", cpu_seconds=2 * bench.seconds
    )
    outcome = {
        "complete": bool(answer.locked),
        "seconds": round(time.perf_counter() - began, 2),
        "valid": False,
    }
    if not answer.locked:
        return outcome
    problem = problem_in(file)
    result.write_bytes(write_result(problem, locked_timetable(problem, answer.locked)))
    return outcome | bench.judge(file, result)
