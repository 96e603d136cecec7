"""From rows to the core's `Problem`. Nothing else builds one from the database."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import QuerySet

from scheduling.core import load
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.models import GroupPart, Participant, Term, Timetable
from scheduling.models.lesson_fields import LESSON_FIELDS
from scheduling.services.bridge.calendars import span_of
from scheduling.services.bridge.rule_rows import core_rule
from scheduling.services.bridge.timetable_reader import core_meetings
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.snapshots import LISTS

CoreRow = TypeVar("CoreRow", Grid, load.Element, load.Teacher, load.Group, load.Room)
Values = dict[str, Any]

# The fields that a model and the core both have, apart from the name and the lists of other rows.
TEACHER_FIELDS = ("department", "limit", "subjects", "email")
GROUP_FIELDS = ("size", "department", "term_weeks")
ROOM_FIELDS = ("building", "seats", "kind", "general", "sets")


def problem_of(source: Term | Timetable, *, row_ids: bool = False) -> Problem:
    """A term as it is now, or the load that a timetable was made for, which has no rules or pins.

    A term is read afresh to match. With `row_ids`, a rule's id is its row's.
    """
    if isinstance(source, Timetable):
        return Problem(**_frozen_parts(source))
    with locked(source):
        parts = LoadReader(source).parts(row_ids=row_ids)
    return Problem(**parts)


class LoadReader:
    """Reads all of a term's load, or a part. It remembers the rooms, so use it within one lock."""

    def __init__(self, term: Term) -> None:
        self._term = term

    def parts(self, *, row_ids: bool, known: Mapping[str, load.Element] | None = None) -> Values:
        """The fields of a `Problem`. Checking that they fit together need not hold up other writers.

        The `known` elements are not read again.
        """
        term = self._term
        order = list(term.elements.values_list("key", "active"))
        elements = dict(known or {})
        elements |= self._elements([key for key, _ in order if key not in elements] if known else None)
        return {
            "grid": term.grid,
            "elements": tuple(elements[key] for key, active in order if active),
            "inactive_elements": tuple(elements[key] for key, active in order if not active),
            "teachers": _read(load.Teacher, term.teachers.all(), TEACHER_FIELDS),
            "groups": self._groups(),
            "rooms": self.rooms,
            "rules": tuple(core_rule(row, row_id=row_ids) for row in term.rules.all()),
            "pins": core_meetings(term.pins.filter(element__active=True)),
            "name": term.source_name,
            "span": span_of(term),
        }

    def some_lessons(self, keys: Collection[str]) -> Problem:
        """These lessons with their people, and every room. It has no rules."""
        elements = tuple(self._elements(keys).values())
        teachers = self._term.teachers.filter(name__in={name for each in elements for name in each.teachers})
        groups = self._groups({name for each in elements for name in each.groups})
        people = _read(load.Teacher, teachers, TEACHER_FIELDS), groups
        return Problem(self._term.grid, elements, *people, self.rooms, span=span_of(self._term))

    def groups_alone(self, names: Collection[str] | None = None) -> Problem:
        """All of them, or those named with their parts and wholes."""
        return Problem(self._term.grid, groups=self._groups(names), span=span_of(self._term))

    @cached_property
    def rooms(self) -> tuple[load.Room, ...]:
        return _read(load.Room, self._term.rooms.all(), ROOM_FIELDS)

    def _elements(self, keys: Collection[str] | None) -> dict[str, load.Element]:
        stored = self._term.elements.all() if keys is None else self._term.elements.filter(key__in=keys)
        rows = _in_order(stored, "key", *LESSON_FIELDS)
        owned: Values = {"element__term": self._term} if keys is None else {"element__in": list(rows)}
        for name, (link, owner, member, _model) in LISTS["lessonelement"].items():
            links = link._default_manager.filter(**owned) if name != "rooms" or self.rooms else None
            listed = _lists(() if links is None else links.values_list(owner, f"{member}__name"))
            for pk, values in rows.items():
                values[name] = listed.get(pk, ())
        return {each.id: each for each in map(_element, rows.values())}

    def _groups(self, names: Collection[str] | None = None) -> tuple[load.Group, ...]:
        """Those named come with all their parts, and with every whole that a rule could name them by."""
        stored = self._term.groups.all()
        if names is None:
            links = list(GroupPart.objects.filter(whole__term=self._term).values_list("whole", "part"))
        else:
            ids, links = _relatives(
                set(stored.filter(name__in=names).order_by().values_list("pk", flat=True))
            )
            stored = stored.model.objects.filter(pk__in=ids)
        rows = _in_order(stored, "name", *GROUP_FIELDS)
        parts = _lists((whole, rows[part]["name"]) for whole, part in links)
        return tuple(
            core_row(load.Group, values | {"parts": parts.get(pk, ())}) for pk, values in rows.items()
        )


def _relatives(known: set[int]) -> tuple[set[int], list[tuple[int, int]]]:
    """The groups below these and then those above all of them, with the links between them in order."""
    links: set[tuple[int, int, int]] = set()
    for end in ("whole", "part"):
        frontier = known
        while frontier:
            rows = GroupPart.objects.filter(**{f"{end}__in": frontier}).order_by()
            links.update(rows.values_list("position", "whole", "part"))
            frontier = {pk for _, *ends in links for pk in ends} - known
            known = known | frontier
    return known, [(whole, part) for _, whole, part in sorted(links)]


def _frozen_parts(timetable: Timetable) -> Values:
    lessons = timetable.lessons.order_by("pk").values("key", *LESSON_FIELDS, *LISTS["lessonelement"])
    rows = timetable.participants.order_by("pk").values_list("role", "name", "department", "parts", "details")
    teachers, groups, rooms = [], [], []
    for role, name, unit, parts, details in rows:
        if role == Participant.Role.TEACHER:
            teachers.append(core_row(load.Teacher, {"name": name, "department": unit, **details}))
        elif role == Participant.Role.GROUP:
            groups.append(core_row(load.Group, {"name": name, "department": unit, "parts": parts, **details}))
        else:
            rooms.append(core_row(load.Room, {"name": name, "building": unit, **details}))
    people = {"teachers": tuple(teachers), "groups": tuple(groups), "rooms": tuple(rooms)}
    calendar = {"grid": timetable.grid, "span": span_of(timetable)}
    return {"elements": tuple(map(_element, lessons)), **calendar, **people}


def _read(kind: type[CoreRow], rows: QuerySet[Any], fields: Iterable[str]) -> tuple[CoreRow, ...]:
    return tuple(core_row(kind, values) for values in _in_order(rows, "name", *fields).values())


def _in_order(rows: QuerySet[Any], *fields: str) -> dict[int, Values]:
    """By id. Sorted here: with ORDER BY, SQLite prefers the index of positions, and reads the whole term."""
    stored = sorted(rows.order_by().values_list("position", "pk", *fields))
    return {row[1]: dict(zip(fields, row[2:], strict=True)) for row in stored}


def _lists(links: Iterable[tuple[int, str]]) -> dict[int, tuple[str, ...]]:
    found = defaultdict(list)
    for owner, name in links:
        found[owner].append(name)
    return {owner: tuple(names) for owner, names in found.items()}


def _element(values: Any) -> load.Element:
    values["id"] = values.pop("key")
    return core_row(load.Element, values)


def core_row(kind: type[CoreRow], values: Values) -> CoreRow:
    """JSON has lists where the core has tuples."""
    return kind(**{name: _tuple(each) if type(each) is list else each for name, each in values.items()})


def _tuple(values: list[Any]) -> Any:
    return tuple(tuple(each) if type(each) is list else each for each in values) if values else ()
