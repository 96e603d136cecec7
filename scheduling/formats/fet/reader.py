"""Read a FET file as a problem."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.fet.constraints import ConstraintReader, constraint_nodes
from scheduling.formats.fet.document import Node, parse
from scheduling.formats.fet.enclosure import NotCarriedError, unpack
from scheduling.formats.fet.load import blank_name_warnings, read_load
from scheduling.formats.fet.modes import require_official
from scheduling.formats.fet.restoring import restore, restore_bells


def read_fet(name: str, data: bytes) -> tuple[Problem, list[str]]:
    """The problem, and a sentence for each thing that was left out. Raises `InputError`.

    A file that Setka wrote comes back as the term that it was, with whatever was edited in FET.
    """
    return read_fet_with_bells(name, data)[:2]


def read_fet_with_bells(name: str, data: bytes) -> tuple[Problem, list[str], list[list[str]]]:
    """Also the times of all the periods, which only a file that Setka wrote has."""
    bells: list[list[str]] = []
    with _opened(name, data) as (root, load):
        try:
            enclosure = unpack(root.text("Comments", ""))
            problem, warnings = restore(enclosure, root, load) if enclosure else _with_constraints(root, load)
            if enclosure:
                bells = restore_bells(enclosure, problem.grid, warnings)
        except NotCarriedError as cause:
            problem, warnings = _with_constraints(root, load)
            message = _(
                "Setka wrote this file, but cannot turn it back into its term. %(cause)s "
                "It is read as FET sees it: one long week, a lesson for each meeting, "
                "and no kinds, departments or rules that FET lacks."
            )
            warnings.insert(0, message % {"cause": cause})
        warnings += blank_name_warnings(root)
        if root.all("Timetable_Generation_Options_List", "GroupActivitiesInInitialOrder"):
            warnings.append(
                _("The order in which FET is to place activities is not needed, and was left out.")
            )
        return problem, warnings, bells


def read_as_fet_does(name: str, data: bytes) -> Problem:
    """Only what FET sees, whoever wrote the file."""
    with _opened(name, data) as (root, load):
        return _with_constraints(root, load)[0]


@contextmanager
def _opened(name: str, data: bytes) -> Iterator[tuple[Node, Problem]]:
    try:
        root = parse(data)
        require_official(root)
        yield root, read_load(root)
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def _with_constraints(root: Node, load: Problem) -> tuple[Problem, list[str]]:
    reader = ConstraintReader(load)
    for node in constraint_nodes(root):
        reader.read(node)
    rules, warnings = reader.finish()
    return replace(load, rules=rules), warnings
