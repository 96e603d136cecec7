"""Bring a file into a term."""

from collections.abc import Sequence
from typing import NamedTuple

from scheduling.core.problem import Problem
from scheduling.formats.reading import read_problem
from scheduling.models import Term
from scheduling.services.changes import locked
from scheduling.services.merging import merge_load
from scheduling.services.problems import problem_of
from scheduling.services.storing import store_problem


class Imported(NamedTuple):
    """How many lesson elements an import added, changed, removed and left as they were."""

    added: int
    changed: int
    removed: int
    unchanged: int
    warnings: Sequence[str]


def import_file(term: Term, name: str, data: bytes) -> Imported:
    """All or nothing. A FET or ITC file replaces the grid and rules too; any other file, only the load."""
    reading = read_problem(name, data, grid=term.grid)
    with locked(term):
        before = problem_of(term)
        after = reading.problem
        if not reading.brings_own_rules:
            after = merge_load(before, after, term.last_key)
        store_problem(term, after)
    return _compare(before, after, reading.warnings)


def _compare(before: Problem, after: Problem, warnings: Sequence[str]) -> Imported:
    old, new = ({each.id: each for each in p.elements + p.inactive_elements} for p in (before, after))
    both = old.keys() & new.keys()
    changed = sum(old[key] != new[key] for key in both)
    return Imported(len(new) - len(both), changed, len(old) - len(both), len(both) - changed, warnings)
