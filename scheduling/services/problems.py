"""From a term's rows to the core's `Problem`."""

from collections import defaultdict
from collections.abc import Mapping
from threading import Lock
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from scheduling.core import load
from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.models import (
    ElementGroup,
    ElementRoom,
    ElementTeacher,
    GroupPart,
    LessonElement,
    Term,
)
from scheduling.services.changes import locked, read_undisturbed
from scheduling.services.history.marks import Mark, mark_of, rows_since
from scheduling.services.rule_rows import core_rule

IN_ORDER = ("position", "id")
ELEMENT_FIELDS = (
    "subject", "kind", "tags", "count", "length", "weeks", "room_kind", "size", "department", "series"
)  # fmt: skip
CACHED_TERMS = 3


class _Known(NamedTuple):
    stamp: str
    mark: Mark | None
    problem: Problem


_cached: dict[int, _Known] = {}
_cache_lock = Lock()


def problem_of(term: Term, *, row_ids: bool = False) -> Problem:
    """The term as it is now; `term` is read afresh to match. With `row_ids`, a rule's id is its row's."""
    with locked(term):
        parts = _read(term, row_ids=row_ids, unchanged={})
    return Problem(**parts)


def cached_problem(term: Term) -> Problem:
    """`problem_of(term, row_ids=True)`, remembered by this process until the term changes.

    After an everyday edit, only the lessons that it touched are read again.
    """
    known = _cached.get(term.pk)
    if known and known.stamp == term.stamp:
        return known.problem

    def read() -> tuple[Mark | None, dict[str, Any]]:
        mark = mark_of(term)
        unchanged = _unchanged_elements(term, known) if known else {}
        return mark, _read(term, row_ids=True, unchanged=unchanged)

    mark, parts = read_undisturbed(term, read)
    problem = Problem(**parts)
    with _cache_lock:
        _cached.pop(term.pk, None)
        _cached[term.pk] = _Known(term.stamp, mark, problem)
        if len(_cached) > CACHED_TERMS:
            del _cached[next(iter(_cached))]
    return problem


def _unchanged_elements(term: Term, known: _Known) -> dict[str, load.Element]:
    """Those of an earlier problem that no later change has touched, by key. A new name may touch any."""
    rows = rows_since(term, known.mark)
    if not rows or any("name" in row.before and "name" in row.after for row in rows):
        return {}
    touched = LessonElement.objects.filter(
        pk__in=[row.row_id for row in rows if row.table == "lessonelement"]
    )
    stale = set(touched.values_list("key", flat=True))
    elements = known.problem.elements + known.problem.inactive_elements
    return {each.id: each for each in elements if each.id not in stale}


def _read(term: Term, *, row_ids: bool, unchanged: Mapping[str, load.Element]) -> dict[str, Any]:
    """The fields of a `Problem`. Checking that they fit together need not hold up other writers."""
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
        unchanged,
        {pk: teacher.name for pk, teacher in teachers.items()},
        group_names,
        {pk: room.name for pk, room in rooms.items()},
    )
    pins = _rows(
        term.pins.filter(element__active=True), "element__key", "week", "day", "period", "room", "real_rooms"
    )
    return {
        "grid": term.grid,
        "elements": active,
        "teachers": tuple(teachers.values()),
        "groups": tuple(
            load.Group(name, size, unit, parts.get(pk, ())) for pk, name, size, unit in group_rows
        ),
        "rooms": tuple(rooms.values()),
        "rules": tuple(core_rule(row, row_id=row_ids) for row in term.rules.all()),
        "pins": tuple(Meeting(key, Cell(*cell), room, tuple(real)) for _, key, *cell, room, real in pins),
        "inactive_elements": inactive,
        "name": term.source_name,
    }


def _elements(
    term: Term,
    unchanged: Mapping[str, load.Element],
    teacher_names: dict[int, str],
    group_names: dict[int, str],
    room_names: dict[int, str],
) -> tuple[tuple[load.Element, ...], tuple[load.Element, ...]]:
    """The active elements and the inactive ones."""
    order = _rows(term.elements.all(), "key", "active")
    rows, owned = term.elements.all(), Q(element__term=term)
    if unchanged:
        ids = [pk for pk, key, _ in order if key not in unchanged]
        rows, owned = LessonElement.objects.filter(pk__in=ids), Q(element__in=ids)
    teachers = _lists(ElementTeacher.objects.filter(owned), "element", "teacher", teacher_names)
    groups = _lists(ElementGroup.objects.filter(owned), "element", "group", group_names)
    rooms = _lists(ElementRoom.objects.filter(owned), "element", "room", room_names)
    elements = dict(unchanged)
    for pk, key, *row in _rows(rows, "key", *ELEMENT_FIELDS):
        values = dict(zip(ELEMENT_FIELDS, row, strict=True))
        values.update(tags=tuple(values["tags"]), weeks=tuple(values["weeks"]))
        elements[key] = load.Element(
            key, teachers.get(pk, ()), groups.get(pk, ()), rooms=rooms.get(pk, ()), **values
        )
    return (
        tuple(elements[key] for _, key, active in order if active),
        tuple(elements[key] for _, key, active in order if not active),
    )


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
