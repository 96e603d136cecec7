"""What the term, or another version, calls a timetable's teachers, groups, rooms and subjects."""

from collections.abc import Mapping
from dataclasses import replace

from scheduling.core.load import Element
from scheduling.models import Participant, Subject, Timetable
from scheduling.models.calendar import Calendar
from scheduling.services.bridge.row_ids import ROWS

Role = Participant.Role


def lessons_named_as_in(
    calendar: Calendar, timetable: Timetable, lessons: Mapping[str, Element]
) -> dict[str, Element]:
    """The timetable's `lessons`, fit to be compared with those of `calendar`: a new name is no change."""
    teachers, groups = (names_in(calendar, timetable, role) for role in (Role.TEACHER, Role.GROUP))
    subjects = _subjects_in(calendar, timetable)

    def renamed(lesson: Element) -> Element:
        return replace(
            lesson,
            subject=subjects.get(lesson.subject, lesson.subject),
            teachers=tuple(dict.fromkeys(teachers.get(name, name) for name in lesson.teachers)),
            groups=tuple(dict.fromkeys(groups.get(name, name) for name in lesson.groups)),
        )

    return {key: renamed(each) if teachers or groups or subjects else each for key, each in lessons.items()}


def names_in(calendar: Calendar, timetable: Timetable, role: str) -> dict[str, str]:
    """What `calendar` calls those of the timetable's participants that were renamed or merged."""
    rows = ROWS[role]._default_manager.filter(term=timetable.term_id).order_by()
    theirs = (
        _rows_of(calendar, role) if isinstance(calendar, Timetable) else dict(rows.values_list("name", "pk"))
    )
    by_row = {row: name for name, row in theirs.items() if row}
    merged = rows.exclude(former_names=[]).values_list("pk", "former_names")
    heirs = {name: by_row[row] for row, former in merged if row in by_row for name in former}
    found = {
        name: by_row.get(row or 0) or (name if name in theirs else heirs.get(name, name))
        for name, row in _rows_of(timetable, role).items()
    }
    return {old: new for old, new in found.items() if old != new}


def _rows_of(timetable: Timetable, role: str) -> dict[str, int | None]:
    return dict(timetable.participants.filter(role=role).order_by().values_list("name", "row_id"))


def _subjects_in(calendar: Calendar, timetable: Timetable) -> dict[str, str]:
    """A version has no rows for subjects, so they are known by their names, present and former."""
    rows = Subject.objects.filter(term=timetable.term_id).order_by()
    if isinstance(calendar, Timetable):
        theirs = set(calendar.lessons.values_list("subject", flat=True))
    else:
        theirs = set(rows.values_list("name", flat=True))
    found: dict[str, str] = {}
    for name, former in rows.exclude(former_names=[]).values_list("name", "former_names"):
        names = [name, *reversed(former)]
        if known := next((each for each in names if each in theirs), None):
            found |= {each: known for each in names if each not in theirs}
    return found
