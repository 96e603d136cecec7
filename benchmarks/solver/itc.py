"""The instances of ITC-2007, track 3."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean

from benchmarks.solver.bench import Bench, Outcome

_ONE_IN_A_QUICK_RUN = 5


def outcomes(bench: Bench, folder: Path, jobs: int) -> dict[str, Outcome]:
    files = sorted(folder.glob("*.ctt"))[:: _ONE_IN_A_QUICK_RUN if bench.quick else 1]
    with ThreadPoolExecutor(jobs) as pool:
        return dict(pool.map(lambda file: (file.stem, bench.solve(file.stem, file)), files))


def rows(outcomes: dict[str, Outcome]) -> Iterator[tuple[str, object]]:
    valid = [each for each in outcomes.values() if each["valid"]]
    yield f"ITC-2007: valid, of {len(outcomes)}", len(valid)
    yield "  cost equal to the judge's", sum(each["cost"] == each["own_cost"] for each in valid)
    yield "  mean cost", round(mean(each["cost"] for each in valid), 1)
    yield "  each", " ".join(f"{each['cost']:.0f}" for each in outcomes.values())
