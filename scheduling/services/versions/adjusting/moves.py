"""Move lessons between cells, rooms and the tray."""

from collections import Counter
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from scheduling.core.adjusting.judging import Judgement, Outlook, judge
from scheduling.core.adjusting.neighbourhood import Neighbourhood, Source
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.adjusting.storage import dump_shifts
from scheduling.core.check import Verdict
from scheduling.core.departments import departments_of
from scheduling.core.faults import FaultKind
from scheduling.models import Meeting, Pin, Step, Timetable
from scheduling.services.bridge.timetable_reader import core_meeting
from scheduling.services.bridge.timetable_writer import figures_of
from scheduling.services.versions.adjusting.opening import moved_meanwhile, opened
from scheduling.services.versions.reviews import clear_approvals
from scheduling.services.versions.verdicts import first_clash

MOST_SHIFTS = 20
STEPS_KEPT = 200


def adjust(timetable: Timetable, shifts: Sequence[Shift], *, user: User, insist: bool = False) -> Judgement:
    """Make all the shifts or none. `insist` lets them break a rule that is a must; a clash, never."""
    if not 0 < len(shifts) <= MOST_SHIFTS or not all(shift.is_move for shift in shifts):
        raise ValidationError(_("This is not a move that can be made."), code="not_a_move")
    with opened(timetable) as source:
        near = neighbourhood_for(source, shifts)
        judgement = judge(near, shifts)
        # A lesson can always be taken out, whatever that does to its day.
        insist = insist or not any(shift.after for shift in shifts)
        if judgement.faults or (judgement.outlook is Outlook.BLOCKED and not insist):
            raise refusal(near, shifts, judgement)
        make_shifts(timetable, near, shifts, judgement)
        record(timetable, user, Step.Kind.MOVE, shifts)
    return judgement


def neighbourhood_for(source: Source, shifts: Sequence[Shift]) -> Neighbourhood:
    """Refuses shifts of meetings that are not where they were seen, or that are pinned."""
    keys = {shift.element for shift in shifts}
    meetings = (each for shift in shifts for each in (*shift.before, *shift.after))
    near = source.near(keys, {name for each in meetings for name in each.rooms_taken})
    leaving = Counter(each for shift in shifts for each in shift.before)
    if not keys <= near.problem.element.keys() or leaving - Counter(near.meetings):
        raise moved_meanwhile()
    held = Counter(each.element for each in near.meetings)
    for key, before, after in shifts:
        held[key] += max(0, len(after) - len(before))
    if any(held[key] > near.problem.element[key].count for key in keys):
        raise moved_meanwhile()
    for meeting in near.pinned.intersection(leaving):
        label = near.problem.element[meeting.element].label
        raise ValidationError(_("%(lesson)s is pinned. Unpin it first.") % {"lesson": label}, code="pinned")
    return near


def refusal(near: Neighbourhood, shifts: Sequence[Shift], judgement: Judgement) -> ValidationError:
    message = " ".join([_("That cannot be done."), *judgement.reasons(near.problem, shifts)])
    clash = any(fault.kind is FaultKind.CLASH for fault in judgement.faults)
    return ValidationError(message, code="clash" if clash else "blocked")


def make_shifts(
    timetable: Timetable, near: Neighbourhood, shifts: Sequence[Shift], judged: Judgement
) -> None:
    if judged.after is None:
        raise refusal(near, shifts, judged)
    keys = frozenset(shift.element for shift in shifts)
    _write(timetable, shifts)
    _add_difference(timetable, near.verdict_before(shifts), judged.after)
    timetable.version += 1
    timetable.save()
    clear_approvals(timetable, {name for key in keys for name in departments_of(near.problem, key)})


def record(timetable: Timetable, user: User, kind: Step.Kind, shifts: Sequence[Shift]) -> None:
    """A new step ends what its maker could redo."""
    own = timetable.steps.filter(user=user)
    own.filter(undone=True).delete()
    own.filter(pk__in=list(own.order_by("-pk").values_list("pk", flat=True)[STEPS_KEPT - 1 :])).delete()
    timetable.steps.create(user=user, kind=kind, shifts=dump_shifts(shifts))


def _write(timetable: Timetable, shifts: Sequence[Shift]) -> None:
    """Each row follows its own meeting, so that a meeting keeps its identity."""
    keys = {shift.element for shift in shifts}
    rows = Meeting.objects.filter(lesson__timetable=timetable, lesson__key__in=keys).select_related("lesson")
    unclaimed = sorted(rows, key=lambda row: row.number)
    elements = timetable.term.elements.filter(key__in=keys).order_by()
    pins = set(Pin.objects.filter(element__in=elements).values_list("element__key", "week", "day", "period"))
    for key, before, after in shifts:
        for index in range(max(len(before), len(after))):
            old, new = (side[index] if side else None for side in (before, after))
            row = next(
                row
                for row in unclaimed
                if row.lesson.key == key
                and old == (row.cell and core_meeting(key, *row.cell, row.room, row.real_rooms))
            )
            unclaimed.remove(row)
            row.week, row.day, row.period = new.cell if new else (None, None, None)
            row.room, row.real_rooms = (new.room, list(new.real_rooms)) if new else ("", [])
            row.pinned = (key, row.week, row.day, row.period) in pins
            row.save()


def _add_difference(timetable: Timetable, before: Verdict, after: Verdict) -> None:
    old, new = figures_of(before), figures_of(after)
    for name in ("placed", "unplaced", "broken_musts", "group_windows"):
        setattr(timetable, name, getattr(timetable, name) + new[name] - old[name])
    timetable.cost = round(timetable.cost + after.cost - before.cost, 3)
    costs = Counter(timetable.cost_by_kind)
    costs.update(after.cost_by_kind)
    costs.subtract(before.cost_by_kind)
    timetable.cost_by_kind = {kind: round(cost, 3) for kind, cost in costs.items() if round(cost, 3)}
    if before.has_clash and not after.has_clash:
        timetable.has_clash = bool(first_clash(timetable))
    timetable.complete = not (timetable.unplaced or timetable.broken_musts)
