"""A timetable's groups, teachers and rooms, and the meetings of each, read by index."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Q

from scheduling.core.problem import Problem
from scheduling.models import Lesson, Meeting, Participant, Timetable
from scheduling.models.base import natural_key
from scheduling.models.meeting import MeetingQuerySet
from scheduling.services.bulk import insert_rows

Role = Participant.Role
# A top group with more smallest parts than this is a year, if its own parts are whole groups.
MOST_SUBGROUPS = 4


def meetings_of(*participants: Participant) -> MeetingQuerySet:
    """The placed meetings, each once, of participants of one timetable and role.

    A group has those of every group that shares students with it: its streams and its subgroups.
    """
    first = participants[0]
    names = sorted({name for each in participants for name in each.related})
    if first.role == Role.ROOM:
        meetings = _in_rooms(first.timetable_id, {each.name for each in participants}, names)
    else:
        named = Participant.objects.filter(timetable=first.timetable_id, role=first.role, name__in=names)
        links = Lesson.participants.through.objects.filter(participant__in=named)
        meetings = Meeting.objects.filter(lesson__in=links.values("lesson"))
    return meetings.placed().select_related("lesson").order_by("week", "day", "period", "pk")


def _in_rooms(timetable_id: int, rooms: set[str], related: Sequence[str]) -> MeetingQuerySet:
    meetings = Meeting.objects.filter(timetable=timetable_id)
    virtual = meetings.filter(room__in=set(related) - rooms).values_list("pk", "real_rooms")
    taken = [pk for pk, real_rooms in virtual if not rooms.isdisjoint(real_rooms)]
    return meetings.filter(room__in=related).filter(Q(room__in=rooms) | Q(pk__in=taken))


def store_participants(timetable: Timetable, problem: Problem) -> None:
    insert_rows(
        Participant,
        (
            "timetable",
            "sort_key",
            "role",
            "name",
            "department",
            "related",
            "parts",
            "smallest_parts",
            "on_sheet",
        ),
        ((timetable.pk, natural_key(row[1]), *row) for row in _participants(problem)),
    )


def _participants(problem: Problem) -> Iterator[tuple[Any, ...]]:
    taught = dict.fromkeys(name for element in problem.elements for name in element.groups)
    taught_with = defaultdict(list)
    for name in taught:
        for part in problem.smallest_parts[name]:
            taught_with[part].append(name)
    columns = _sheet_columns(problem, set(taught))
    for group in problem.groups:
        smallest = problem.smallest_parts[group.name]
        related = list(dict.fromkeys(name for part in smallest for name in taught_with[part]))
        on_sheet = bool(related) and group.name in columns
        yield Role.GROUP.value, group.name, group.department, related, group.parts, smallest, on_sheet

    for teacher in problem.teachers:
        yield Role.TEACHER.value, teacher.name, teacher.department, [teacher.name], (), (), False

    stands_in = defaultdict(list)
    for room in problem.rooms:
        for name in {name for choices in room.sets for name in choices}:
            stands_in[name].append(room.name)
    for room in problem.rooms:
        yield Role.ROOM.value, room.name, room.building, [room.name, *stands_in[room.name]], (), (), False


def _sheet_columns(problem: Problem, taught: set[str]) -> set[str]:
    """The groups that an office would call groups: neither years nor subgroups."""
    inside = {part for group in problem.groups for part in group.parts}
    columns: set[str] = set()
    for top in (group for group in problem.groups if group.name not in inside):
        smallest = problem.smallest_parts[top.name]
        overlapping = sum(len(problem.smallest_parts[part]) for part in top.parts) > len(smallest)
        is_year = top.name not in taught or len(smallest) > min(MOST_SUBGROUPS, len(top.parts))
        only_split = all(part.startswith(f"{top.name}/") for part in top.parts)
        columns.update(top.parts if is_year and not (overlapping or only_split) else [top.name])
    return columns
