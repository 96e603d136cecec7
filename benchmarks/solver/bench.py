"""Run the real command, have its result judged, and keep the outcome."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scheduling.core.check import check
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.formats.reading import read_problem
from scheduling.formats.result import read_result

Outcome = dict[str, Any]

_GROUP_FAULTS = ("group_windows", "group_days_over_4", "group_days_of_1", "same_day_repeats")
# Of a new term's rules, only those on students' days weigh this much.
_WEIGHT_OF_A_GROUP_FAULT = 100


def problem_in(file: Path, periods: int = 7) -> Problem:
    return read_problem(file.name, file.read_bytes(), grid=Grid.of(periods=periods)).problem


@dataclass(frozen=True)
class Bench:
    folder: Path
    seconds: float
    outside_judge: Path | None
    quick: bool

    def kept(self, name: str, measure: Callable[[Path], Outcome]) -> Outcome:
        """Measure once, so that an interrupted benchmark goes on where it stopped."""
        record = self.folder / f"{name}.json"
        if not record.exists():
            record.write_text(json.dumps(measure(self.folder / f"{name}.csv")))
            print(name, record.read_text(), file=sys.stderr)
        return json.loads(record.read_text())

    def solve(self, name: str, file: Path, *flags: object, periods: int | None = None) -> Outcome:
        def measure(result: Path) -> Outcome:
            grid = ["--periods", periods] if periods else []
            usual = ["--out", result, "--json", "--workers", 1, "--seconds", self.seconds]
            outcome = _run("solve", file, *usual, *grid, *flags)
            return outcome | (self.judge(file, result, periods) if outcome["complete"] else {"valid": False})

        return self.kept(name, measure)

    def judge(self, file: Path, result: Path, periods: int | None = None) -> Outcome:
        """`valid`, `cost` and `group_faults` of a result as it was written."""
        if self.outside_judge:
            grid = ["--periods", str(periods)] if periods else []
            said = subprocess.run([self.outside_judge, file, result, *grid], capture_output=True, check=False)
            found = json.loads(said.stdout)
            if "soft_cost" in found:  # FET counts a weight of 100% as 1.
                found["cost"] = 100 * found["soft_cost"]
            faults = sum(found.get(key, 0) for key in _GROUP_FAULTS)
            return found | {"group_faults": faults}
        verdict = check(problem_in(file, periods or 7), read_result(result.name, result.read_bytes()))
        faults = sum((each.rule.weight or 0) > _WEIGHT_OF_A_GROUP_FAULT for each in verdict.breaches)
        return {"valid": verdict.complete, "group_faults": faults, "cost": verdict.cost}


def _run(*arguments: object) -> Outcome:
    began = time.perf_counter()
    command = [sys.executable, "-m", "setka", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        said = json.loads(process.stdout.read() or '{"complete": false, "refused": true}')
        _, _, usage = os.wait4(process.pid, 0)
    kept = ("complete", "refused", "unplaced", "search_seconds", "cost", "moved", "proven_impossible")
    return {key: said[key] for key in kept if key in said} | {
        "own_cost": said.get("cost"),
        "seconds": round(time.perf_counter() - began, 2),
        "megabytes": usage.ru_maxrss // 1024,
    }
