"""A draft that is out of date is judged by today's load, and takes that load on with its first change.

No lesson moves by this. One that now clashes stays too, to be seen and moved by hand.
"""

from scheduling.core import timetable as core
from scheduling.core.adjusting.fitting import fitted
from scheduling.core.adjusting.neighbourhood import Neighbourhood, WholeSource
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.storage import dump_shifts, load_shifts
from scheduling.core.check import check
from scheduling.core.comparison import compare
from scheduling.core.faults import FaultKind
from scheduling.models import Step, Timetable
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import carried_to, carrier
from scheduling.services.bridge.timetable_writer import rewrite_timetable
from scheduling.services.versions.comparison import departments_touched
from scheduling.services.versions.discussion import keeping_comments
from scheduling.services.versions.reviews import clear_approvals
from scheduling.services.versions.verdicts import judging_problem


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
    is_retimed = timetable.calendar_values() != term.calendar_values()
    _carry_steps(timetable)
    with keeping_comments(timetable):
        rewrite_timetable(timetable, problem, after, verdict)
    if is_retimed:
        timetable.reviews.all().touch(timetable.version)
    elif timetable.reviews.exists():
        changed = compare(problem, before, after, earlier.element)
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
