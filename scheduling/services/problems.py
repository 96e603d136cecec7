"""From a term's rows to the core's `Problem`."""

from collections import defaultdict
from threading import Lock
from typing import Any

from django.db.models import QuerySet

from scheduling.core import load
from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.models import ElementGroup, ElementRoom, ElementTeacher, GroupPart, Term
from scheduling.services.changes import locked
from scheduling.services.rule_rows import core_rule

IN_ORDER = ("position", "id")
ELEMENT_FIELDS = (
    "subject", "kind", "tags", "count", "length", "weeks", "room_kind", "size", "department", "series"
)  # fmt: skip
CACHED_TERMS = 3

_cached: dict[int, tuple[str, Problem]] = {}
_cache_lock = Lock()


def problem_of(term: Term, *, row_ids: bool = False) -> Problem:
    """The term as it is now; `term` is read afresh to match. With `row_ids`, a rule's id is its row's."""
    with locked(term):
        return _read(term, row_ids=row_ids)


def cached_problem(term: Term) -> Problem:
    """`problem_of(term, row_ids=True)`, remembered by this process until the term changes."""
    stamp, problem = _cached.get(term.pk, ("", None))
    if problem is None or stamp != term.stamp:
        problem = problem_of(term, row_ids=True)
        with _cache_lock:
            _cached.pop(term.pk, None)
            _cached[term.pk] = term.stamp, problem
            if len(_cached) > CACHED_TERMS:
                del _cached[next(iter(_cached))]
    return problem


def _read(term: Term, *, row_ids: bool) -> Problem:
    teachers = {
        pk: load.Teacher(name, department, limit, tuple(subjects))
        for pk, name, department, limit, subjects in _rows(
            term.teachers.all(), "name", "department", "limit", "subjects"
        )
    }
    rooms = {
        pk: load.Room(name, building, seats, kind, general, tuple(map(tuple, sets)))
        for pk, name, building, seats, kind, general, sets in _rows(
            term.rooms.all(), "name", "building", "seats", "kind", "general", "sets"
        )
    }
    group_rows = _rows(term.groups.all(), "name", "size", "department")
    group_names = {pk: name for pk, name, *_ in group_rows}
    parts = _lists(GroupPart.objects.filter(whole__term=term), "whole", "part", group_names)
    active, inactive = _elements(
        term,
        {pk: teacher.name for pk, teacher in teachers.items()},
        group_names,
        {pk: room.name for pk, room in rooms.items()},
    )
    pins = _rows(
        term.pins.filter(element__active=True), "element__key", "week", "day", "period", "room", "real_rooms"
    )
    return Problem(
        grid=term.grid,
        elements=active,
        teachers=tuple(teachers.values()),
        groups=tuple(load.Group(name, size, unit, parts.get(pk, ())) for pk, name, size, unit in group_rows),
        rooms=tuple(rooms.values()),
        rules=tuple(core_rule(row, row_id=row_ids) for row in term.rules.all()),
        pins=tuple(Meeting(key, Cell(*cell), room, tuple(real)) for _, key, *cell, room, real in pins),
        inactive_elements=inactive,
        name=term.source_name,
    )


def _elements(
    term: Term, teacher_names: dict[int, str], group_names: dict[int, str], room_names: dict[int, str]
) -> tuple[tuple[load.Element, ...], tuple[load.Element, ...]]:
    """The active elements and the inactive ones."""
    teachers = _lists(ElementTeacher.objects.filter(element__term=term), "element", "teacher", teacher_names)
    groups = _lists(ElementGroup.objects.filter(element__term=term), "element", "group", group_names)
    rooms = _lists(ElementRoom.objects.filter(element__term=term), "element", "room", room_names)
    found: dict[bool, list[load.Element]] = {True: [], False: []}
    for pk, key, active, *row in _rows(term.elements.all(), "key", "active", *ELEMENT_FIELDS):
        values = dict(zip(ELEMENT_FIELDS, row, strict=True))
        values.update(tags=tuple(values["tags"]), weeks=tuple(values["weeks"]))
        found[active].append(
            load.Element(key, teachers.get(pk, ()), groups.get(pk, ()), rooms=rooms.get(pk, ()), **values)
        )
    return tuple(found[True]), tuple(found[False])


def _rows(rows: QuerySet[Any], *fields: str) -> list[Any]:
    return list(rows.order_by(*IN_ORDER).values_list("pk", *fields))


def _lists(
    links: QuerySet[Any], owner: str, member: str, names: dict[int, str]
) -> dict[int, tuple[str, ...]]:
    """For each owner's id, the names that it lists, in order."""
    found = defaultdict(list)
    for owner_id, member_id in links.order_by("position").values_list(owner, member):
        found[owner_id].append(names[member_id])
    return {owner_id: tuple(listed) for owner_id, listed in found.items()}
