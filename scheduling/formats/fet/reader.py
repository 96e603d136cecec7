"""Read a FET file as a problem."""

from dataclasses import replace

from scheduling.core.errors import InputError
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.fet.constraints import ConstraintReader
from scheduling.formats.fet.document import Node, parse
from scheduling.formats.fet.load import read_load
from scheduling.formats.fet.table import LISTS


def read_fet(name: str, data: bytes) -> tuple[Problem, list[str]]:
    """The problem, and a sentence for each thing that was left out. Raises `InputError`."""
    try:
        return _read(parse(data))
    except InputError as error:
        raise InputError(error.cause, file=name, line=error.line) from None


def _read(root: Node) -> tuple[Problem, list[str]]:
    if (mode := root.text("Mode", "").strip()) not in ("", "Official"):
        message = _("The file is in FET's %(mode).60s mode. Only the Official mode is supported.")
        raise InputError(message % {"mode": mode})
    load = read_load(root)
    reader = ConstraintReader(load)
    for tag in LISTS:
        for listing in root.all(tag):
            for node in listing.children():
                reader.read(node)
    rules, warnings = reader.finish()
    if root.all("Timetable_Generation_Options_List", "GroupActivitiesInInitialOrder"):
        warnings.append(_("The order in which FET is to place activities is not needed, and was left out."))
    return replace(load, rules=rules), warnings
