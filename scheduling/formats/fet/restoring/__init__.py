"""Turn a file that Setka wrote back into the term that it came from, with what was edited in FET."""

from scheduling.core.bells import extended_bells
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.enclosure import Enclosure
from scheduling.formats.fet.restoring.load import RestoredLoad
from scheduling.formats.fet.restoring.rules import restore_rules


def restore(enclosure: Enclosure, root: Node, week: Problem) -> tuple[Problem, list[str]]:
    """`week` is the load as FET has it. Raises `NotCarriedError` if an edit has no meaning in the term."""
    return restore_rules(RestoredLoad(enclosure, root, week), root)


def restore_bells(enclosure: Enclosure, grid: Grid, warnings: list[str]) -> list[list[str]]:
    """Nothing unless there are times for every period of the grid."""
    if len(enclosure.bells) != enclosure.problem.grid.periods:
        return []
    added = grid.periods - len(enclosure.bells)
    bells = extended_bells(enclosure.bells, added)
    if len(bells) != grid.periods:
        return []
    if added:
        warnings.append(_("Setka makes up the bell times of the hours added in FET. Check them in Settings."))
    return bells
