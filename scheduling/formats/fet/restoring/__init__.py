"""Turn a file that Setka wrote back into the term that it came from, with what was edited in FET."""

from scheduling.core.problem import Problem
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.enclosure import Enclosure
from scheduling.formats.fet.restoring.load import RestoredLoad
from scheduling.formats.fet.restoring.rules import restore_rules


def restore(enclosure: Enclosure, root: Node, week: Problem) -> tuple[Problem, list[str]]:
    """`week` is the load as FET has it. Raises `NotCarriedError` if an edit has no meaning in the term."""
    return restore_rules(RestoredLoad(enclosure, root, week), root)
