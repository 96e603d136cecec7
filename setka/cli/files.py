"""The files that a command line names. Whatever goes wrong with one is bad input."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_FILE_BYTES
from scheduling.core.problem import Problem
from scheduling.formats.reading import TABLES, read_problem
from setka.cli.terminal import tell

if TYPE_CHECKING:
    from scheduling.formats.load_table import Choices


def read_load(arguments: Namespace) -> Problem:
    name = str(arguments.file)
    asked = {flag: size for flag in ("weeks", "days", "periods") if (size := getattr(arguments, flag))}
    reading = read_problem(
        name, read_file(arguments.file), grid=Grid.of(**asked), choices=_choices(arguments)
    )
    for flag, size in asked.items():
        if size != (own := getattr(reading.problem.grid, flag)):
            raise InputError(
                f"--{flag} {size} does not apply: the file has its own grid, with {own}.", file=name
            )
    for warning in reading.warnings:
        tell(f"warning: {name}: {warning}")
    return reading.problem


def _choices(arguments: Namespace) -> "Choices | None":
    if arguments.file.suffix.lower() not in TABLES:
        if arguments.mapping or arguments.answer:
            raise InputError("--mapping and --answer apply only to a table.", file=str(arguments.file))
        return None
    from scheduling.formats.load_table import Choices, TableMapping, parse_answers, read_mapping

    try:
        mapping = read_mapping(read_file(arguments.mapping)) if arguments.mapping else TableMapping()
    except InputError as error:
        error.file = str(arguments.mapping)
        raise
    return Choices(answers=parse_answers(arguments.answer), answer_form="--answer %s").changed_by(mapping)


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
