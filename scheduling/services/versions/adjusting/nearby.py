"""Which lessons and rules bear on a few lessons of a draft."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from django.db.models import Q, QuerySet

from scheduling.core import rules
from scheduling.core.problem import Problem
from scheduling.models import Lesson, Participant, Timetable
from scheduling.services.bridge.rule_rows import core_rule

Role = Participant.Role


class NearbyFinder:
    """The draft must be up to date: its index from people to lessons then serves for the term's load."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._term = timetable.term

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
