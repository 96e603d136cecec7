"""What differs between two versions, and whom that affects."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.comparison import MeetingDifference, compare
from scheduling.core.departments import departments_of
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS
from scheduling.models import Timetable
from scheduling.models.base import natural_key
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_reader import carried_to, core_timetable


class LessonDifference(NamedTuple):
    """The lesson as each version has it, if it does, and its meetings that differ, each in its own grid."""

    before: Element | None
    after: Element | None
    meetings: list[MeetingDifference]
    departments: set[str]

    @property
    def versions(self) -> list[Element]:
        return [each for each in (self.before, self.after) if each]

    @property
    def is_rewritten(self) -> bool:
        """Whether it is in both versions, but with other people, another subject or another length."""
        return len({_substance(each) for each in self.versions}) > 1

    @property
    def shifts(self) -> list[Shift]:
        """Its changes, with those of a weekly lesson's weeks as one."""
        alike = defaultdict(list)
        for change in self.meetings:
            sides = (change.before, change.after)
            alike[tuple(each and (each.cell[1:], each.room) for each in sides)].append(change)
        return [
            Shift(
                changes[0].element,
                tuple(each.before for each in changes if each.before),
                tuple(each.after for each in changes if each.after),
            )
            for changes in alike.values()
        ]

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
class VersionDifference:
    """Its teachers, groups, rooms and departments each come with the changes that affect them."""

    changes: list[LessonDifference]
    moved: int

    @cached_property
    def teachers(self) -> dict[str, list[LessonDifference]]:
        return self._by(lambda change: change.teachers)

    @cached_property
    def groups(self) -> dict[str, list[LessonDifference]]:
        return self._by(lambda change: change.groups)

    @cached_property
    def rooms(self) -> dict[str, list[LessonDifference]]:
        return self._by(lambda change: change.rooms)

    @cached_property
    def departments(self) -> dict[str, list[LessonDifference]]:
        return self._by(lambda change: change.departments)

    def _by(self, names_of: Callable[[LessonDifference], Iterable[str]]) -> dict[str, list[LessonDifference]]:
        found = defaultdict(list)
        for change in self.changes:
            for name in names_of(change):
                found[name].append(change)
        return {name: found[name] for name in sorted(found, key=natural_key)}


def compare_versions(before: Timetable, after: Timetable) -> VersionDifference:
    earlier, later = problem_of(before), problem_of(after)
    differing, moved = defaultdict(list), 0
    back = Renumbering.between(before, after).back
    for change in compare(later, carried_to(after, before), core_timetable(after)).changes:
        as_it_was = change.before and back.meeting(change.before)
        differing[change.element].append(change._replace(before=as_it_was))
        moved += change.moved
    changes = []
    for key in {**later.element, **earlier.element}:
        old, new = earlier.element.get(key), later.element.get(key)
        if key in differing or _substance(old) != _substance(new):
            changes.append(LessonDifference(old, new, differing[key], _departments(key, earlier, later)))
    return VersionDifference(changes, moved)


class Figure(NamedTuple):
    title: str
    before: float
    after: float
    less_is_better: bool = True

    @property
    def change(self) -> float:
        return round(self.after - self.before, 3)

    @property
    def is_better(self) -> bool:
        return (self.change < 0) == self.less_is_better


def figures_side_by_side(before: Timetable, after: Timetable) -> list[Figure]:
    """The headline figures, and then the cost of each kind of rule."""
    old, new = before.cost_by_kind, after.cost_by_kind
    return [
        Figure(_("Meetings placed"), before.placed, after.placed, less_is_better=False),
        Figure(_("Meetings left out"), before.unplaced, after.unplaced),
        Figure(_("Broken musts"), before.broken_musts, after.broken_musts),
        Figure(_("Windows for groups"), before.group_windows, after.group_windows),
        Figure(_("Cost"), before.cost, after.cost),
        *(
            Figure(_(rule.title), old.get(kind, 0), new.get(kind, 0))
            for kind, rule in KINDS.items()
            if old.get(kind) or new.get(kind)
        ),
    ]


def natural_baseline(timetable: Timetable) -> Timetable | None:
    """What it is compared with unless another is chosen: its origin, what is published, or the last."""
    others = Timetable.objects.filter(term=timetable.term_id).exclude(pk=timetable.pk)
    earlier = others.filter(number__lt=timetable.number)
    return timetable.based_on or others.published().first() or earlier.first() or others.last()


def _substance(lesson: Element | None) -> object:
    return lesson and (
        lesson.subject,
        lesson.kind,
        lesson.length,
        *map(frozenset, (lesson.teachers, lesson.groups)),
    )


def _departments(key: str, *problems: Problem) -> set[str]:
    return {name for each in problems if key in each.element for name in departments_of(each, key)}
