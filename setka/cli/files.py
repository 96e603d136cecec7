"""The files that a command line names. Whatever goes wrong with one is bad input."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_FILE_BYTES
from scheduling.formats.reading import Reading, read_problem, table_choices
from setka.cli.terminal import tell


def read_load(arguments: Namespace) -> Reading:
    """A present timetable may make the grid larger, but not in a way that a flag has fixed."""
    name = str(arguments.file)
    asked = {flag: size for flag in ("weeks", "days", "periods") if (size := getattr(arguments, flag))}
    grid = Grid.of(**asked)
    saved = (str(arguments.mapping), read_file(arguments.mapping)) if arguments.mapping else None
    choices = table_choices(name, saved, arguments.answer, "--answer %s")
    if choices and arguments.term_weeks:
        choices = replace(choices, term_weeks=arguments.term_weeks)
    reading = read_problem(name, read_file(arguments.file), grid=grid, choices=choices)
    own = reading.problem.grid
    if reading.table:
        days, periods = grid if "days" in asked else own, grid if "periods" in asked else own
        own = replace(own, day_names=days.day_names, period_names=periods.period_names)
    for flag, size in asked.items():
        if size != getattr(own, flag):
            cause = f"--{flag} {size} does not apply: the file has its own grid, with {getattr(own, flag)}."
            raise InputError(cause, file=name)
    for warning in reading.warnings:
        tell(f"warning: {name}: {warning}")
    if own == reading.problem.grid:
        return reading
    tell(f"warning: {name}: The flags keep the grid to {own.days} days of {own.periods} periods.")
    return reading._replace(problem=replace(reading.problem, grid=own))


def read_file(path: Path) -> bytes:
    """Of a file that is too large, just enough for its reader to refuse it."""
    with _blaming(path, "It cannot be read"), path.open("rb") as file:
        return file.read(MAX_FILE_BYTES + 1)


def write_file(path: Path, data: bytes) -> None:
    with _blaming(path, "It cannot be written"):
        path.write_bytes(data)


def require_writable(path: Path, *, sparing: Path) -> None:
    """Find out before the search, not after it, and leave what is there untouched."""
    with _blaming(path, "It cannot be written"):
        if not path.exists():
            path.touch()
            path.resolve().unlink()
        elif path.samefile(sparing):
            raise InputError("--out names the load itself, which would be lost.", file=str(path))
        elif not path.is_fifo():
            path.open("ab").close()


@contextmanager
def _blaming(path: Path, failure: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{failure}: {error.strerror}.", file=str(path)) from None
