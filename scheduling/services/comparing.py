"""What differs between two versions, and whom that affects."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from scheduling.core.changes import Change, compare
from scheduling.core.departments import departments_of
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.models import Timetable
from scheduling.models.base import natural_key
from scheduling.services.timetables import core_timetable, frozen_problem


class LessonChange(NamedTuple):
    """The lesson as each version has it, if it does, and its meetings that differ."""

    before: Element | None
    after: Element | None
    meetings: list[Change]
    departments: set[str]

    @property
    def versions(self) -> list[Element]:
        return [each for each in (self.before, self.after) if each]

    @property
    def is_rewritten(self) -> bool:
        """Whether it is in both versions, but with other people, another subject or another length."""
        return len({_substance(each) for each in self.versions}) > 1

    @property
    def teachers(self) -> set[str]:
        return {name for each in self.versions for name in each.teachers}

    @property
    def groups(self) -> set[str]:
        return {name for each in self.versions for name in each.groups}

    @property
    def rooms(self) -> set[str]:
        sides = (each for change in self.meetings for each in (change.before, change.after) if each)
        return {name for each in sides for name in each.rooms_taken}


@dataclass(frozen=True)
class Difference:
    """Its teachers, groups, rooms and departments each come with the changes that affect them."""

    changes: list[LessonChange]

    @property
    def moved(self) -> int:
        return sum(each.moved for change in self.changes for each in change.meetings)

    @cached_property
    def teachers(self) -> dict[str, list[LessonChange]]:
        return self._by(lambda change: change.teachers)

    @cached_property
    def groups(self) -> dict[str, list[LessonChange]]:
        return self._by(lambda change: change.groups)

    @cached_property
    def rooms(self) -> dict[str, list[LessonChange]]:
        return self._by(lambda change: change.rooms)

    @cached_property
    def departments(self) -> dict[str, list[LessonChange]]:
        return self._by(lambda change: change.departments)

    def _by(self, names_of: Callable[[LessonChange], Iterable[str]]) -> dict[str, list[LessonChange]]:
        found = defaultdict(list)
        for change in self.changes:
            for name in names_of(change):
                found[name].append(change)
        return {name: found[name] for name in sorted(found, key=natural_key)}


def compare_versions(before: Timetable, after: Timetable) -> Difference:
    earlier, later = frozen_problem(before), frozen_problem(after)
    differing = defaultdict(list)
    for change in compare(later, core_timetable(before), core_timetable(after)).changes:
        differing[change.element].append(change)
    changes = []
    for key in {**later.element, **earlier.element}:
        old, new = earlier.element.get(key), later.element.get(key)
        if key in differing or _substance(old) != _substance(new):
            changes.append(LessonChange(old, new, differing[key], _departments(key, earlier, later)))
    return Difference(changes)


def _substance(lesson: Element | None) -> object:
    return lesson and (
        lesson.subject,
        lesson.kind,
        lesson.length,
        *map(frozenset, (lesson.teachers, lesson.groups)),
    )


def _departments(key: str, *problems: Problem) -> set[str]:
    return {name for each in problems if key in each.element for name in departments_of(each, key)}
