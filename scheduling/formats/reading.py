"""One way in for every kind of file that holds a load."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import TYPE_CHECKING, NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from scheduling.core.text import gettext as _
from scheduling.core.validation import require_possible
from scheduling.formats.ctt import read_ctt
from scheduling.formats.decoding import decode
from scheduling.formats.notation import read_notation

if TYPE_CHECKING:
    from scheduling.formats.load_table import Choices, LoadTable, TermFacts


class Reading(NamedTuple):
    problem: Problem
    warnings: tuple[str, ...] = ()
    brings_own_rules: bool = False
    """Whether the grid and the rules are the file's. Otherwise they are the given grid and the defaults."""
    table: "LoadTable | None" = None
    """How a load table was read."""
    is_whole_term: bool = False
    """Whether it is a FET file that Setka wrote, which holds the pins too."""
    bells: Sequence[list[str]] = ()
    """When each period starts and ends, if the file carries that."""


class _File(NamedTuple):
    name: str
    data: bytes
    grid: Grid
    choices: "Choices | None"
    known: Problem | None
    facts: "TermFacts | None"


def read_problem(
    name: str,
    data: bytes,
    *,
    grid: Grid | None = None,
    choices: "Choices | None" = None,
    known: Problem | None = None,
    facts: "TermFacts | None" = None,
) -> Reading:
    """Read a file by the ending of its name. An `InputError` names the file.

    `choices`, `known` and `facts` matter only to a load table: see `read_load_table`.
    """
    try:
        reader = _READERS.get(PurePath(name).suffix.lower())
        if reader is None:
            message = _("Setka reads files whose names end in %(endings)s.")
            raise InputError(message % {"endings": ", ".join(SUFFIXES)})
        reading = reader(_File(name, data, grid or Grid.of(), choices, known, facts))
        has_lists = reading.table and reading.table.lists
        if not (reading.problem.elements or reading.brings_own_rules or has_lists):
            raise InputError(_("The file has no lessons."))
        _require_possible_lessons(reading.problem)
    except InputError as error:
        error.file = name
        raise
    if reading.brings_own_rules:
        return reading
    return reading._replace(problem=replace(reading.problem, rules=DEFAULT_RULES))


def table_choices(
    name: str, saved: tuple[str, bytes] | None, answers: Sequence[str], answer_form: str
) -> "Choices | None":
    """For a reading with no preview. `saved` is the name and the content of a mapping's file."""
    if PurePath(name).suffix.lower() not in TABLES:
        if saved or answers:
            raise InputError(_("A mapping applies only to a table."), file=name)
        return None
    from scheduling.formats.load_table import Choices, parse_answers, read_mapping

    choices = Choices(answers=parse_answers(answers), answer_form=answer_form)
    try:
        return choices.changed_by(read_mapping(saved[1])) if saved else choices
    except InputError as error:
        error.file = saved[0] if saved else ""
        raise


def _require_possible_lessons(problem: Problem) -> None:
    for each in problem.elements:
        try:
            require_possible(problem.grid, each.count, each.length)
        except InputError as error:
            raise InputError(f"{each.label}: {error.cause}") from None


def _load_table(file: _File) -> Reading:
    from scheduling.formats.load_table import read_load_table

    table = read_load_table(file.data, file.grid, choices=file.choices, known=file.known, facts=file.facts)
    return Reading(table.problem, table.messages, table=table, bells=table.bells)


def _notation(file: _File) -> Reading:
    return Reading(read_notation(decode(file.data), file.grid))


def _ctt(file: _File) -> Reading:
    return Reading(read_ctt(decode(file.data)), brings_own_rules=True)


def _fet(file: _File) -> Reading:
    from scheduling.formats.fet import read_fet_with_bells
    from scheduling.formats.fet.enclosure import has_enclosure

    problem, warnings, bells = read_fet_with_bells(file.name, file.data)
    return Reading(
        problem, tuple(warnings), brings_own_rules=True, is_whole_term=has_enclosure(file.data), bells=bells
    )


TEXT_TABLES = (".csv", ".tsv")
TABLES = (*TEXT_TABLES, ".xlsx", ".xls", ".ods")
_READERS: dict[str, Callable[[_File], Reading]] = {
    **dict.fromkeys(TABLES, _load_table),
    ".txt": _notation,
    ".ctt": _ctt,
    ".fet": _fet,
}
SUFFIXES = tuple(_READERS)
