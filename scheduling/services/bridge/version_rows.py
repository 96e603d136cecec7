"""Read a version's rows for an index: quickly, and never to be saved."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.db.models.base import Model, ModelState

from scheduling.models import Lesson, Meeting, Participant, Timetable

Row = TypeVar("Row", bound=Model)
_IDS = dict.fromkeys(["id", "timetable_id", "lesson_id", "_state"])
_UNREAD: dict[type[Model], tuple[str, ...]] = {
    Participant: ("details",),
    Lesson: ("rooms", "tags", "weeks", "term_weeks", "may_shift_within"),
    Meeting: ("real_rooms",),
}


def read_participants(participants: QuerySet[Participant]) -> list[Participant]:
    return _rows(participants)


def read_meetings(meetings: QuerySet[Meeting], lessons: QuerySet[Lesson] | None = None) -> list[Meeting]:
    """In order of time, each with its lesson. `select_related` would make a lesson anew for each meeting."""
    found = _rows(meetings.order_by("week", "day", "period", "pk"))
    if lessons is None:
        lessons = Lesson.objects.filter(pk__in={meeting.lesson_id for meeting in found})
    by_id = {lesson.id: lesson for lesson in _rows(lessons)}
    # Few meetings have real rooms, and decoding an empty list for each of the rest would double the time.
    real_rooms = dict(meetings.exclude(real_rooms=[]).values_list("pk", "real_rooms"))
    for meeting in found:
        meeting.real_rooms = real_rooms.get(meeting.id, ())
        meeting._state.fields_cache = {"lesson": by_id[meeting.lesson_id]}
    return found


def is_same(own: Row, other: Row | None) -> bool:
    """But for its ids."""
    return own is other or (other is not None and vars(own) | _IDS == vars(other) | _IDS)


def lessons_unlike(one: Timetable, other: Timetable) -> set[str]:
    """The keys of those that the two versions hold differently. The database compares them far sooner."""
    place = "lesson__key", *(name for name in _read_fields(Meeting) if name not in _IDS), "real_rooms"
    ours, theirs = (
        Meeting.objects.filter(timetable=each).placed().values_list(*place) for each in (one, other)
    )
    unlike = [*ours.difference(theirs), *theirs.difference(ours), *_only_in(Lesson, one, other, "key")]
    return {row[0] for row in unlike}


def participants_unlike(one: Timetable, other: Timetable) -> set[str]:
    """The names of those in the first that the second lacks, or has otherwise."""
    return {row[0] for row in _only_in(Participant, one, other, "name")}


def _only_in(model: Any, one: Timetable, other: Timetable, first: str) -> Any:
    fields = first, *(name for name in _read_fields(model) if name != first and name not in _IDS)
    ours, theirs = (
        model.objects.filter(timetable=each).order_by().values_list(*fields) for each in (one, other)
    )
    return ours.difference(theirs)


def _read_fields(model: type[Model]) -> Sequence[str]:
    return [each.attname for each in model._meta.fields if each.name not in _UNREAD[model]]


def _rows(rows: QuerySet[Row]) -> list[Row]:
    """As with `defer`. Made as unpickling does, they take a third of the time."""
    names, found = _read_fields(rows.model), []
    for values in rows.values_list(*names):
        found.append(row := rows.model.__new__(rows.model))
        row.__dict__ = dict(zip(names, values, strict=True), _state=ModelState())
    return found
