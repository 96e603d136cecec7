"""Small parts of a term's load, as core problems."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from typing import Any

from django.db.models import Q, QuerySet

from scheduling.core import load, rules
from scheduling.core.problem import Problem
from scheduling.models import ElementRoom, Group, GroupPart, Lesson, Participant, Timetable
from scheduling.services.problems import ELEMENT_FIELDS, IN_ORDER
from scheduling.services.rule_rows import core_rule
from scheduling.services.timetables import judged_grid

Role = Participant.Role


class LoadReader:
    """The draft must be up to date: its index from people to lessons then serves for the term's load."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._term = timetable.term
        self._grid = judged_grid(timetable)

    @cached_property
    def rooms(self) -> tuple[load.Room, ...]:
        rows = self._term.rooms.order_by(*IN_ORDER).values_list(
            "name", "building", "seats", "kind", "general"
        )
        virtual = dict(self._term.rooms.exclude(sets=[]).order_by().values_list("name", "sets"))
        return tuple(load.Room(*row, tuple(map(tuple, virtual.get(row[0], ())))) for row in rows)

    def sharing_people(self, keys: Collection[str]) -> set[str]:
        """The keys of the lessons that have a teacher or a student in common with any of these."""
        lessons = list(self._timetable.lessons.filter(key__in=keys).values_list("teachers", "groups"))
        teachers, groups = ({name for row in lessons for name in row[side]} for side in (0, 1))
        return self._lessons_of(teachers, groups)

    def within(self, scope: rules.Scope) -> set[str]:
        """The keys of a scope's lessons, and perhaps of some more."""
        if scope.elements is not None:
            return set(scope.elements)
        if scope.teachers is not None or scope.groups is not None:
            return self._lessons_of(scope.teachers or (), scope.groups or ())
        alike = {name: getattr(scope, name) for name in ("subject", "kind", "department", "length")}
        lessons = self._timetable.lessons.filter(**{name: value for name, value in alike.items() if value})
        return {key for key, tags in lessons.values_list("key", "tags") if scope.tag in ("", *tags)}

    def problem(self, keys: Collection[str]) -> Problem:
        """These lessons with their people, and every room. It has no rules yet."""
        elements = self._elements(keys)
        teachers = self._term.teachers.filter(name__in={name for each in elements for name in each.teachers})
        return Problem(
            self._grid,
            elements,
            tuple(load.Teacher(*row) for row in teachers.order_by().values_list("name", "department")),
            self._groups({name for each in elements for name in each.groups}),
            self.rooms,
        )

    def rules_near(self, problem: Problem) -> tuple[rules.Rule, ...]:
        """All but those that name only teachers, groups or lessons that the problem does not have."""
        known = {"teachers": problem.teacher, "groups": problem.group, "elements": problem.element}
        near = [
            pk
            for pk, scope in self._scopes
            if all(any(name in known[side] for name in scope[side]) for side in known.keys() & scope)
        ]
        return tuple(core_rule(row, row_id=True) for row in self._term.rules.filter(pk__in=near))

    @cached_property
    def _scopes(self) -> list[tuple[int, dict[str, Any]]]:
        return list(self._term.rules.filter(active=True).order_by().values_list("pk", "scope"))

    def _lessons_of(self, teachers: Collection[str], groups: Collection[str]) -> set[str]:
        def named(role: str, names: Collection[str]) -> QuerySet[Participant]:
            return self._timetable.participants.filter(role=role, name__in=names).order_by()

        related = {
            name for each in named(Role.GROUP, groups).values_list("related", flat=True) for name in each
        }
        links = Lesson.participants.through.objects.filter(
            Q(participant__in=named(Role.TEACHER, teachers)) | Q(participant__in=named(Role.GROUP, related))
        )
        return set(links.values_list("lesson__key", flat=True))

    def _elements(self, keys: Collection[str]) -> tuple[load.Element, ...]:
        lessons = self._timetable.lessons.filter(key__in=keys).values_list("key", "teachers", "groups")
        people = {key: (tuple(teachers), tuple(groups)) for key, teachers, groups in lessons}
        stored = self._term.elements.filter(key__in=people).order_by()
        # Sorted here: with ORDER BY, SQLite prefers the index of positions, and reads the whole term.
        rows: list[Any] = sorted(stored.values_list("position", "pk", "key", *ELEMENT_FIELDS))
        rooms = defaultdict(list)
        links = ElementRoom.objects.filter(element__in=[row[1] for row in rows])
        for pk, name in links.values_list("element", "room__name") if self.rooms else ():
            rooms[pk].append(name)
        found = []
        for _, pk, key, *row in rows:
            values = dict(zip(ELEMENT_FIELDS, row, strict=True))
            values.update(tags=tuple(values["tags"]), weeks=tuple(values["weeks"]), rooms=tuple(rooms[pk]))
            found.append(load.Element(key, *people[key], **values))
        return tuple(found)

    def _groups(self, names: Collection[str]) -> tuple[load.Group, ...]:
        """With all their parts, and with every whole that a rule could name them by."""
        known = set(self._term.groups.filter(name__in=names).order_by().values_list("pk", flat=True))
        links: set[tuple[int, int, int]] = set()
        for end in ("whole", "part"):
            frontier = known
            while frontier:
                rows = GroupPart.objects.filter(**{f"{end}__in": frontier}).order_by()
                links.update(rows.values_list("position", "whole", "part"))
                frontier = {pk for _, *ends in links for pk in ends} - known
                known = known | frontier
        stored = Group.objects.filter(pk__in=known).order_by()
        groups = {row[0]: row[1:] for row in stored.values_list("pk", "name", "size", "department")}
        parts = defaultdict(list)
        for _, whole, part in sorted(links):
            parts[whole].append(groups[part][0])
        return tuple(load.Group(*row, tuple(parts[pk])) for pk, row in groups.items())
