"""One way in for every kind of file that holds a load."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from scheduling.core.text import gettext as _
from scheduling.formats.ctt import read_ctt
from scheduling.formats.decoding import decode
from scheduling.formats.notation import read_notation


class Reading(NamedTuple):
    problem: Problem
    warnings: tuple[str, ...] = ()
    brings_own_rules: bool = False
    """Whether the grid and the rules are the file's. Otherwise they are the given grid and the defaults."""


def read_problem(name: str, data: bytes, *, grid: Grid | None = None) -> Reading:
    """Read a file by the ending of its name. An `InputError` names the file."""
    try:
        reader = _READERS.get(PurePath(name).suffix.lower())
        if reader is None:
            message = _("Setka reads files whose names end in %(endings)s.")
            raise InputError(message % {"endings": ", ".join(SUFFIXES)})
        reading = reader(name, data, grid or Grid.of())
        if not reading.problem.elements and not reading.brings_own_rules:
            raise InputError(_("The file has no lessons."))
    except InputError as error:
        error.file = name
        raise
    if reading.brings_own_rules:
        return reading
    return reading._replace(problem=replace(reading.problem, rules=DEFAULT_RULES))


def _load_table(name: str, data: bytes, grid: Grid) -> Reading:
    from scheduling.formats.load_table import read_load_table

    table = read_load_table(data, grid)
    return Reading(table.problem, table.messages)


def _notation(name: str, data: bytes, grid: Grid) -> Reading:
    return Reading(read_notation(decode(data), grid))


def _ctt(name: str, data: bytes, grid: Grid) -> Reading:
    return Reading(read_ctt(decode(data)), brings_own_rules=True)


def _fet(name: str, data: bytes, grid: Grid) -> Reading:
    from scheduling.formats.fet import read_fet

    problem, warnings = read_fet(name, data)
    return Reading(problem, tuple(warnings), brings_own_rules=True)


_READERS: dict[str, Callable[[str, bytes, Grid], Reading]] = {
    **dict.fromkeys((".csv", ".tsv", ".xlsx", ".xls", ".ods"), _load_table),
    ".txt": _notation,
    ".ctt": _ctt,
    ".fet": _fet,
}
SUFFIXES = tuple(_READERS)
