"""Bring a file into a term."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext_noop

from scheduling.core.problem import Problem
from scheduling.formats.load_table import Choices
from scheduling.formats.load_table.report import Place
from scheduling.formats.load_table.subgroups import linked_across
from scheduling.formats.reading import Reading, read_problem
from scheduling.models import Change, Term
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import lessons_by_id, store_problem
from scheduling.services.files.merging import merge_load, with_pins_of
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.recording import recording


class Imported(NamedTuple):
    """How many lesson elements an import added, changed, removed and left as they were."""

    added: int
    changed: int
    removed: int
    unchanged: int
    warnings: Sequence[str]


class ImportPlan(NamedTuple):
    """What a file would make of a term."""

    name: str
    reading: Reading
    before: Problem
    after: Problem
    stamp: str
    """The term's, when it was as `before`."""

    @property
    def places(self) -> Mapping[str, Place]:
        """For each id in `after`, the lesson's row in a load table."""
        if not (table := self.reading.table):
            return {}
        ids = zip(lessons_by_id(self.after), lessons_by_id(table.problem), strict=True)
        return {key: table.places[own] for key, own in ids}

    def summary(self) -> Imported:
        old, new = lessons_by_id(self.before), lessons_by_id(self.after)
        both = old.keys() & new.keys()
        changed = sum(old[key] != new[key] for key in both)
        added, removed = len(new) - len(both), len(old) - len(both)
        return Imported(added, changed, removed, len(both) - changed, self.reading.warnings)


def plan_import(term: Term, name: str, data: bytes, choices: Choices | None = None) -> ImportPlan:
    """A FET or ITC file replaces the grid and rules too; any other file, only the load."""
    before = problem_of(term)
    reading = read_problem(name, data, grid=before.grid, choices=choices, known=before)
    if reading.brings_own_rules:
        after = with_pins_of(before, reading.problem)
    else:
        columns = reading.table.fields if reading.table else ()
        after = merge_load(before, reading.problem, term.last_key, columns)
        after = linked_across(before, reading.problem, after)
    return ImportPlan(name, reading, before, after, term.stamp)


def store_plan(term: Term, plan: ImportPlan) -> Change:
    """All or nothing. The caller holds the term's lock, and has found that the plan's stamp is the term's."""
    with recording(term, gettext_noop("Imported %(name)s"), name=plan.name) as change:
        store_problem(term, plan.after, before=plan.before)
    return change


def import_file(term: Term, name: str, data: bytes) -> Imported:
    """Import at once, with no preview."""
    plan = plan_import(term, name, data)  # Reading takes seconds, in which others may still write.
    with locked(term):
        if term.stamp != plan.stamp:
            plan = plan_import(term, name, data)
        store_plan(term, plan)
    return plan.summary()
