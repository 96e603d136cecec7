"""A draft that is out of date is judged by today's load, and takes that load on with its first change.

No lesson moves by this. One that now clashes stays too, to be seen and moved by hand.
"""

from collections import Counter
from typing import NamedTuple

from scheduling.core import timetable as core
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.adjusting.neighbourhood import Neighbourhood, WholeSource
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.storage import dump_shifts, load_shifts
from scheduling.core.check import check
from scheduling.core.comparison import compare, lessons_as_held
from scheduling.core.faults import FaultKind
from scheduling.models import Step, Timetable
from scheduling.services.bridge.draft_upkeep import note_new_calendar
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.renaming import lessons_named_as_in
from scheduling.services.bridge.timetable_reader import carried_to, carrier
from scheduling.services.bridge.timetable_writer import rewrite_timetable
from scheduling.services.versions.comparison import departments_touched
from scheduling.services.versions.discussion import keeping_comments
from scheduling.services.versions.reviews import clear_approvals
from scheduling.services.versions.verdicts import judging_problem


class LoadNews(NamedTuple):
    """How many lessons have other people, subject, length or weeks, and how many meetings come and go."""

    rewritten: int
    to_tray: int
    dropped: int


def load_news(timetable: Timetable) -> LoadNews:
    """What `catch_up` would change, with nothing written."""
    term = timetable.term
    problem = cached_problem(term)
    earlier = lessons_named_as_in(term, timetable, lessons_as_held(problem_of(timetable)))
    before = carried_to(term, timetable)
    after = _still_held(timetable, before)
    were, are = (
        Counter({key: each.count for key, each in side.items()}) for side in (earlier, problem.element)
    )
    were_placed, are_placed = (Counter(each.element for each in side.meetings) for side in (before, after))
    return LoadNews(
        rewritten=sum(each.is_rewritten for each in compare(problem, before, after, earlier).lessons),
        to_tray=((are - are_placed) - (were - were_placed)).total(),
        dropped=(were - are).total(),
    )


def as_if_caught_up(timetable: Timetable) -> WholeSource:
    """What `catch_up` would make of it, with nothing written."""
    meetings = _still_held(timetable, carried_to(timetable.term, timetable)).meetings
    pins = {pin[:2] for pin in cached_problem(timetable.term).pins}
    pinned = frozenset(each for each in meetings if each[:2] in pins)
    return WholeSource(Neighbourhood(judging_problem(timetable), meetings, pinned))


def catch_up(timetable: Timetable) -> None:
    """The term must be locked."""
    term = timetable.term
    earlier, problem = problem_of(timetable), cached_problem(term)
    before = carried_to(term, timetable)
    after = _still_held(timetable, before)
    verdict = check(judging_problem(timetable), after)
    as_they_were = lessons_named_as_in(term, timetable, lessons_as_held(earlier))
    retimed = [name for name, value in term.calendar_values().items() if getattr(timetable, name) != value]
    _carry_steps(timetable)
    with keeping_comments(timetable):
        rewrite_timetable(timetable, problem, after, verdict)
    if retimed:
        note_new_calendar(timetable, retimed)
    elif timetable.reviews.exists():
        changed = compare(problem, before, after, as_they_were)
        clear_approvals(timetable, changed.affected(lambda each: departments_touched(each, earlier, problem)))


def _still_held(timetable: Timetable, carried: core.Timetable) -> core.Timetable:
    return fitted(cached_problem(timetable.term), carried, [FaultKind.SURPLUS])


def _carry_steps(timetable: Timetable) -> None:
    """So that they can still be undone."""
    carry = carrier(timetable.term, timetable)
    steps = list(timetable.steps.all())
    for step in steps:
        shifts = load_shifts(step.shifts)
        step.shifts = dump_shifts([Shift(key, carry(before), carry(after)) for key, before, after in shifts])
    Step.objects.bulk_update(steps, ["shifts"], batch_size=200)
