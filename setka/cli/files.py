"""The files that a command line names. Whatever goes wrong with one is bad input."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.limits import MAX_FILE_BYTES
from scheduling.core.problem import Problem
from scheduling.formats.reading import read_problem
from setka.cli.terminal import tell


def read_load(arguments: Namespace) -> Problem:
    name = str(arguments.file)
    asked = {flag: size for flag in ("weeks", "days", "periods") if (size := getattr(arguments, flag))}
    reading = read_problem(name, read_file(arguments.file), grid=Grid.of(**asked))
    for flag, size in asked.items():
        if size != (own := getattr(reading.problem.grid, flag)):
            raise InputError(
                f"--{flag} {size} does not apply: the file has its own grid, with {own}.", file=name
            )
    for warning in reading.warnings:
        tell(f"warning: {name}: {warning}")
    return reading.problem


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
