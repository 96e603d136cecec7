"""Whom a sheet shows, for the whole version or for one department."""

from django.db.models import Q, QuerySet

from scheduling.models import Participant, Timetable
from scheduling.models.base import natural_key


def department_names(timetable: Timetable) -> list[str]:
    people = timetable.participants.exclude(role=Participant.Role.ROOM)
    named = (rows.order_by().values_list("department", flat=True) for rows in (people, timetable.lessons))
    return sorted({name for names in named for name in names.distinct()} - {""}, key=natural_key)


def participants_of(timetable: Timetable, role: str, department: str = "") -> QuerySet[Participant]:
    """Who gets a column on a sheet. A department has its own people, and those of the lessons it gives."""
    everyone = timetable.participants.filter(role=role)
    if not department or role == Participant.Role.ROOM:
        return everyone.filter(on_sheet=True) if role == Participant.Role.GROUP else everyone
    lessons = timetable.lessons.filter(department=department)
    if role == Participant.Role.TEACHER:
        return everyone.filter(Q(department=department) | Q(pk__in=lessons.values("participants")))
    if (own := everyone.filter(on_sheet=True, department=department)).exists():
        return own
    # A department that only teaches has no groups of its own: it is shown those that it teaches.
    teachers = timetable.participants.filter(role=Participant.Role.TEACHER, department=department)
    given = timetable.lessons.filter(Q(department=department) | Q(participants__in=teachers))
    taught = everyone.filter(Q(lessons__in=given.values("pk")) | Q(department=department))
    parts = {name for each in taught.values_list("smallest_parts", flat=True) for name in each}
    columns = everyone.filter(on_sheet=True).values_list("pk", "smallest_parts")
    return everyone.filter(pk__in=[pk for pk, smallest in columns if not parts.isdisjoint(smallest)])
