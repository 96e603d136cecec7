"""The draft that an import makes of a file's present timetable."""

from collections.abc import Hashable, Mapping
from itertools import islice
from typing import NamedTuple

from accounts.policy import Right
from scheduling.core import timetable as core
from scheduling.core.check import Verdict, check
from scheduling.core.faults import Fault, FaultKind
from scheduling.core.grid import Grid
from scheduling.core.present import Slots, present_timetable
from scheduling.core.problem import Problem
from scheduling.core.regridding import GridChange, regrid
from scheduling.models import Term, Timetable
from scheduling.services.bridge.renumbering import guess_moves
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.transactions.authors import current_author, require_right
from scheduling.services.transactions.bulk import storable

_VERSIONS_COMPARED = 3
_CLASHES_TOLD = 5
_NAME_LENGTH = 200


class PlannedDraft(NamedTuple):
    timetable: core.Timetable
    verdict: Verdict
    same_as: Timetable | None
    """A version that is just this already, so that no draft is made."""
    clash_sentences: tuple[str, ...]
    """For the first few. One that comes back every week is told once."""

    @property
    def clashes(self) -> int:
        return sum(fault.kind is FaultKind.CLASH for fault in self.verdict.faults)

    @property
    def unplaced(self) -> int:
        return sum(self.verdict.unplaced.values())


def on_grown_grid(problem: Problem, grid: Grid) -> Problem:
    """Rules and pins stay with their days and periods."""
    if grid == problem.grid:
        return problem
    return regrid(problem, GridChange(problem.grid, grid, *guess_moves(problem.grid, grid)))[0]


def plan_draft(
    term: Term, after: Problem, slots: Slots, keys: Mapping[str, str], *, is_new_load: bool
) -> PlannedDraft:
    """The file says where each lesson stands. Its weeks and its room are the merged load's."""
    timetable = present_timetable(after, {keys[own]: each for own, each in slots.items()})
    alike = term.timetables.filter(revision=term.revision, placed=len(timetable.meetings))
    versions = () if is_new_load else alike[:_VERSIONS_COMPARED]
    same = next(
        (each for each in versions if {*core_timetable(each).meetings} == {*timetable.meetings}), None
    )
    verdict = check(after, timetable)
    return PlannedDraft(timetable, verdict, same, _clash_sentences(after, verdict))


def _clash_sentences(problem: Problem, verdict: Verdict) -> tuple[str, ...]:
    first: dict[Hashable, Fault] = {}
    for fault in verdict.faults:
        if fault.kind is FaultKind.CLASH:
            first.setdefault(tuple((each.element, each.cell[1:]) for each in fault.meetings), fault)
    return tuple(fault.sentence(problem) for fault in islice(first.values(), _CLASHES_TOLD))


def store_draft(term: Term, problem: Problem, draft: PlannedDraft, name: str) -> Timetable:
    """The term holds `problem` by now. Earlier versions stay as they are."""
    if draft.same_as and term.timetables.filter(pk=draft.same_as.pk, version=draft.same_as.version).exists():
        return draft.same_as
    require_right(Right.EDIT_DRAFTS)
    return store_timetable(
        term,
        problem,
        draft.timetable,
        draft.verdict,
        name=storable(name)[:_NAME_LENGTH],
        based_on=term.timetables.published().first() or term.timetables.first(),
        created_by=current_author(),
    )
