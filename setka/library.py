"""The public functions. They stand between programs and the core, so that the core is free to change."""

import warnings
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from scheduling.core import check as checking
from scheduling.core import solve as solving
from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.options import Method, Options
from scheduling.core.problem import Problem
from scheduling.core.timetable import Timetable
from scheduling.formats import reading, result


class InputWarning(UserWarning):
    """Something in a file was read, but may not be what its author meant."""


def read_problem(
    path: str | PathLike[str],
    *,
    weeks: int = 2,
    days: int = 6,
    periods: int = 7,
    mapping: str | PathLike[str] | None = None,
    answers: Sequence[str] = (),
) -> Problem:
    """Read a load table, the paper's notation, or an ITC or FET file. The last two bring their own grid."""
    saved = None if mapping is None else (str(mapping), Path(mapping).read_bytes())
    choices = reading.table_choices(str(path), saved, answers, "%s")
    grid = Grid.of(weeks, days, periods)
    try:
        found = reading.read_problem(str(path), Path(path).read_bytes(), grid=grid, choices=choices)
    except InputError as error:
        for sentence in (each for each in error.sentences() if each != str(error)):
            error.add_note(sentence)
        raise
    for warning in found.warnings:
        warnings.warn(f"{path}: {warning}", InputWarning, stacklevel=2)
    return found.problem


def solve(
    problem: Problem,
    *,
    seconds: float = 30,
    seed: int = 1,
    workers: int | None = None,
    first: bool = False,
    method: str = "auto",
    earlier: Timetable | None = None,
) -> solving.Result:
    """Build a timetable. The arguments are the flags of `setka solve`; `earlier` is `--from`."""
    if not 0 <= seconds < float("inf"):
        raise InputError(f"seconds must be 0 or more, not {seconds}.")
    if workers is not None and workers < 1:
        raise InputError(f"workers must be 1 or more, not {workers}.")
    if method not in list(Method):
        raise InputError(f"method must be auto or naats, not {method!r}.")
    if earlier is not None and method == Method.NAATS:
        raise InputError("earlier needs the method auto: the 1974 procedure always starts afresh.")
    options = Options(
        seconds=seconds, seed=seed, workers=workers, first=first, method=Method(method), earlier=earlier
    )
    return solving.solve(problem, options)


def check(problem: Problem, timetable: Timetable) -> checking.Verdict:
    """Find every clash and broken rule of a timetable, whoever made it."""
    return checking.check(problem, timetable)


def write_result(path: str | PathLike[str], problem: Problem, timetable: Timetable) -> None:
    Path(path).write_bytes(result.write_result(problem, timetable))


def read_result(path: str | PathLike[str]) -> Timetable:
    return result.read_result(str(path), Path(path).read_bytes())
