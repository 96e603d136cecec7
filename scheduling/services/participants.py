"""A timetable's groups, teachers and rooms, and the meetings of each, read by index."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db.models import Q

from scheduling.core import load
from scheduling.core.analysis import analyse
from scheduling.core.problem import Problem
from scheduling.core.rules.when import closed_cells
from scheduling.models import Lesson, Meeting, Participant, Timetable
from scheduling.models.base import natural_key
from scheduling.models.meeting import MeetingQuerySet
from scheduling.services.bulk import insert_rows

Role = Participant.Role

# A group that is divided further than this gets one lane, in which parallel lessons are stacked.
MOST_LANES = 4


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
    rows = (*_groups(problem), *_teachers(problem), *_rooms(problem))
    insert_rows(
        Participant,
        ("timetable", "sort_key", *_Row._fields),
        ((timetable.pk, natural_key(row.name), *row) for row in rows),
    )


class _Row(NamedTuple):
    role: str
    name: str
    department: str
    related: Sequence[str]
    closed: Sequence[int] = ()
    parts: Sequence[str] = ()
    smallest_parts: Sequence[str] = ()
    on_sheet: bool = False


def _groups(problem: Problem) -> Iterator[_Row]:
    taught_with = defaultdict(list)
    for name in dict.fromkeys(name for element in problem.elements for name in element.groups):
        for part in problem.smallest_parts[name]:
            taught_with[part].append(name)
    columns = set(_columns(problem))
    for group in problem.groups:
        smallest = problem.smallest_parts[group.name]
        yield _Row(
            Role.GROUP.value,
            group.name,
            group.department,
            related=list(dict.fromkeys(name for part in smallest for name in taught_with[part])),
            closed=_closed_to_all(problem, load.Role.GROUP, smallest),
            parts=group.parts,
            smallest_parts=smallest,
            on_sheet=group.name in columns and any(map(taught_with.get, smallest)),
        )


def _columns(problem: Problem) -> Iterator[str]:
    """The paper's groups. But one with many parts that are mostly taught apart is a year, and gives way."""
    inner = {part for group in problem.groups for part in group.parts}
    together: Counter[str] = Counter()
    for element in problem.elements:
        together.update(dict.fromkeys(element.groups, element.periods))
    for name, periods in analyse(problem).group_loads.items():
        is_wide = name not in inner and len(problem.smallest_parts[name]) > MOST_LANES
        if is_wide and 2 * together[name] < periods:
            yield from problem.group[name].parts
        else:
            yield name


def _teachers(problem: Problem) -> Iterator[_Row]:
    for each in problem.teachers:
        closed = _closed_to_all(problem, load.Role.TEACHER, [each.name])
        yield _Row(Role.TEACHER.value, each.name, each.department, [each.name], closed)


def _rooms(problem: Problem) -> Iterator[_Row]:
    stands_in = defaultdict(list)
    for room in problem.rooms:
        for name in {name for choices in room.sets for name in choices}:
            stands_in[name].append(room.name)
    for room in problem.rooms:
        yield _Row(Role.ROOM.value, room.name, room.building, [room.name, *stands_in[room.name]])


def _closed_to_all(problem: Problem, role: load.Role, names: Sequence[str]) -> list[int]:
    people = (load.Person(role, name) for name in names)
    closed = {closed_cells(problem)[person] for person in people if person in problem.elements_of}
    cells = frozenset.intersection(*closed) if closed else frozenset()
    return sorted(problem.grid.index(cell) for cell in cells if cell in problem.grid)
