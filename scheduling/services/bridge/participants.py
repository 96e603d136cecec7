"""Store a timetable's own copy of the groups, teachers and rooms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from scheduling.core import load
from scheduling.core.analysis import counted_groups
from scheduling.core.problem import Problem
from scheduling.models import Participant, Timetable
from scheduling.models.base import natural_key
from scheduling.services.bridge.load_reader import GROUP_FIELDS, ROOM_FIELDS, TEACHER_FIELDS
from scheduling.services.bridge.row_ids import row_ids_at
from scheduling.services.transactions.bulk import insert_rows

Role = Participant.Role

# A group that is divided further than this gets one lane, in which parallel lessons are stacked.
MOST_LANES = 4


def store_participants(timetable: Timetable, problem: Problem, as_of: datetime) -> None:
    """`as_of` is the last change that `problem` has. A row may have been renamed since, during a build."""
    ids = {role: row_ids_at(timetable.term_id, role, as_of) for role in Role.values}
    rows = (*_groups(problem), *_teachers(problem), *_rooms(problem))
    insert_rows(
        Participant,
        ("timetable", "row_id", "sort_key", *_ParticipantRow._fields),
        ((timetable.pk, ids[row.role].get(row.name), natural_key(row.name), *row) for row in rows),
    )


class _ParticipantRow(NamedTuple):
    role: str
    name: str
    department: str
    details: dict[str, Any]
    related: Sequence[str]
    closed: Sequence[int] = ()
    parts: Sequence[str] = ()
    smallest_parts: Sequence[str] = ()
    on_sheet: bool = False


def _groups(problem: Problem) -> Iterator[_ParticipantRow]:
    taught_with = defaultdict(list)
    for name in dict.fromkeys(name for element in problem.elements for name in element.groups):
        for part in problem.smallest_parts[name]:
            taught_with[part].append(name)
    columns = set(counted_groups(problem, MOST_LANES))
    for group in problem.groups:
        smallest = problem.smallest_parts[group.name]
        yield _ParticipantRow(
            Role.GROUP.value,
            group.name,
            group.department,
            _details(group, GROUP_FIELDS),
            related=list(dict.fromkeys(name for part in smallest for name in taught_with[part])),
            closed=_closed_to_all(problem, load.Role.GROUP, smallest),
            parts=group.parts,
            smallest_parts=smallest,
            on_sheet=group.name in columns and any(map(taught_with.get, smallest)),
        )


def _teachers(problem: Problem) -> Iterator[_ParticipantRow]:
    for each in problem.teachers:
        closed = _closed_to_all(problem, load.Role.TEACHER, [each.name])
        yield _ParticipantRow(
            Role.TEACHER.value,
            each.name,
            each.department,
            _details(each, TEACHER_FIELDS),
            [each.name],
            closed,
        )


def _rooms(problem: Problem) -> Iterator[_ParticipantRow]:
    stands_in = load.virtual_rooms_of(problem.rooms)
    for room in problem.rooms:
        yield _ParticipantRow(
            Role.ROOM.value,
            room.name,
            room.building,
            _details(room, ROOM_FIELDS),
            [room.name, *stands_in[room.name]],
        )


def _details(row: object, fields: Sequence[str]) -> dict[str, Any]:
    """A version is for readers, so it keeps no addresses."""
    return {name: getattr(row, name) for name in fields if name not in ("department", "building", "email")}


def _closed_to_all(problem: Problem, role: load.Role, names: Sequence[str]) -> list[int]:
    people = (load.Person(role, name) for name in names)
    closed = {problem.closed_cells[person] for person in people if person in problem.elements_of}
    cells = frozenset.intersection(*closed) if closed else frozenset()
    return sorted(problem.grid.index(cell) for cell in cells if cell in problem.grid)
