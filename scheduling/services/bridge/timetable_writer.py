"""Store the core's timetable as a version, with its own copy of the load."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from operator import attrgetter
from typing import Any

from scheduling.core import timetable as core
from scheduling.core.check import Verdict
from scheduling.core.grid import Cell
from scheduling.core.pairing import paired
from scheduling.core.problem import Problem
from scheduling.models import Lesson, Meeting, Participant, Term, Timetable
from scheduling.models.calendar import Calendar
from scheduling.models.lesson_fields import LESSON_FIELDS
from scheduling.services.bridge.participants import store_participants
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_reader import PLACE
from scheduling.services.transactions.bulk import delete_rows, insert_rows
from scheduling.services.transactions.lock import locked

_LESSON_FIELDS = (*LESSON_FIELDS, "teachers", "groups", "rooms")
_MEETING_FIELDS = ("timetable", "lesson", "number", *PLACE, "pinned")


def store_timetable(
    term: Term, problem: Problem, timetable: core.Timetable, verdict: Verdict, **fields: Any
) -> Timetable:
    """Store a draft with `check`'s verdict on it. `fields` are further fields of `Timetable`.

    `term` must be as it was when `problem` was read from it. Meetings take their identities from
    `based_on`, or else from the latest version.
    """
    copied = {**term.calendar_values(), "revision": term.revision, **figures_of(verdict), **fields}
    as_of = term.changed_at
    with locked(term):
        latest = term.timetables.first()
        term.last_number = max(term.last_number, latest.number if latest else 0) + 1
        term.save(update_fields=["last_number"])
        earlier = fields.get("based_on") or latest
        stored = Timetable.objects.create(term=term, number=term.last_number, **copied)
        _store_contents(
            stored, problem, as_of, _meeting_rows(problem, timetable, _numbered_cells(earlier, stored))
        )
    return stored


def rewrite_timetable(
    stored: Timetable, problem: Problem, timetable: core.Timetable, verdict: Verdict
) -> None:
    """Give a draft the term's load and grid in place of its own. The term must be locked."""
    term = stored.term
    meetings = _meeting_rows(problem, timetable, _numbered_cells(stored, term))
    delete_contents(stored)
    for name, value in {**term.calendar_values(), "revision": term.revision, **figures_of(verdict)}.items():
        setattr(stored, name, value)
    stored.version += 1
    stored.save()
    _store_contents(stored, problem, term.changed_at, meetings)


def delete_contents(stored: Timetable) -> None:
    """Django would load every row before deleting it. No comment may be on a lesson."""
    Meeting.objects.filter(timetable=stored).delete()
    lessons = list(stored.lessons.values_list("pk", flat=True))
    delete_rows(Lesson.participants.through, "lesson", lessons)
    delete_rows(Lesson, "id", lessons)
    delete_rows(Participant, "timetable", [stored.pk])


def _store_contents(
    stored: Timetable, problem: Problem, as_of: datetime, meetings: Iterable[tuple[Any, ...]]
) -> None:
    store_participants(stored, problem, as_of)
    lesson_ids = _store_lessons(stored, problem)
    insert_rows(Meeting, _MEETING_FIELDS, ((stored.pk, lesson_ids[key], *rest) for key, *rest in meetings))


def figures_of(verdict: Verdict) -> dict[str, Any]:
    """The fields of `Timetable` that sum up a verdict."""
    return {
        "complete": verdict.complete,
        "has_clash": verdict.has_clash,
        "placed": verdict.placed,
        "unplaced": sum(verdict.unplaced.values()),
        "broken_musts": len(verdict.faults) + len(verdict.broken_musts),
        "group_windows": verdict.group_windows,
        "cost": verdict.cost,
        "cost_by_kind": dict(verdict.cost_by_kind),
    }


def _store_lessons(stored: Timetable, problem: Problem) -> dict[str, int]:
    values = attrgetter(*_LESSON_FIELDS)
    insert_rows(
        Lesson,
        ("timetable", "key", "shared_term_weeks", *_LESSON_FIELDS),
        ((stored.pk, each.id, problem.shared_term_weeks(each), *values(each)) for each in problem.elements),
    )
    lesson_ids = dict(stored.lessons.values_list("key", "pk"))
    ids = {
        (role, name): pk
        for role, name, pk in stored.participants.order_by().values_list("role", "name", "pk")
    }
    insert_rows(
        Lesson.participants.through,
        ("lesson", "participant"),
        (
            (lesson_ids[each.id], ids[role, name])
            for each in problem.elements
            for role, names in (
                (Participant.Role.TEACHER, each.teachers),
                (Participant.Role.GROUP, each.groups),
            )
            for name in names
        ),
    )
    return lesson_ids


def _numbered_cells(timetable: Timetable | None, calendar: Calendar) -> dict[str, dict[int, Cell]]:
    found: dict[str, dict[int, Cell]] = defaultdict(dict)
    if timetable:
        renumbering = Renumbering.between(timetable, calendar)
        placed = Meeting.objects.filter(timetable=timetable).placed()
        rows: Any = placed.values_list("lesson__key", "number", "week", "day", "period")
        for key, number, *cell in rows:
            found[key][number] = renumbering.cell(Cell(*cell))
    return found


def _meeting_rows(
    problem: Problem, timetable: core.Timetable, earlier: Mapping[str, Mapping[int, Cell]]
) -> Iterator[tuple[Any, ...]]:
    held = defaultdict(list)
    for meeting in sorted(timetable.meetings):
        held[meeting.element].append(meeting)
    pinned = {(pin.element, pin.cell) for pin in problem.pins}
    for element in problem.elements:
        numbered = _number(held[element.id], earlier.get(element.id, {}), element.count)
        for number, each in numbered.items():
            yield element.id, number, *each.cell, each.room, each.real_rooms, each[:2] in pinned
        unused = (number for number in range(element.count) if number not in numbered)
        for _ in range(element.count - len(numbered)):
            yield element.id, next(unused), None, None, None, "", (), False


def _number(
    meetings: Sequence[core.Meeting], earlier: Mapping[int, Cell], count: int
) -> dict[int, core.Meeting]:
    """A meeting inherits the number that was in its cell, or else on its day, or else in its week."""
    numbers, cells = list(earlier), [each.cell for each in meetings]
    starts = (([cell[:n] for cell in earlier.values()], [cell[:n] for cell in cells]) for n in (3, 2, 1, 0))
    pairs = paired(starts) if earlier else {}
    numbered = {numbers[old]: meetings[new] for old, new in pairs.items()}
    waiting = [each for at, each in enumerate(meetings) if at not in pairs.values()]
    unused = (number for number in range(count + len(meetings)) if number not in numbered)
    return numbered | dict(zip(unused, waiting, strict=False))
