"""What differs between two versions, and whom that affects."""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.core.comparison import Comparison, LessonDifference, compare, lessons_as_held
from scheduling.core.departments import departments_of
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.rules import KINDS
from scheduling.models import Timetable
from scheduling.models.base import natural_key
from scheduling.models.standing import Standings
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.renaming import lessons_named_as_in
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.bridge.timetable_reader import carried_to, core_timetable

Affected = dict[str, list[LessonDifference]]


class VersionDifference(NamedTuple):
    """Its teachers, groups, rooms and departments each come with the changes that affect them."""

    changes: list[LessonDifference]
    moved: int
    teachers: Affected
    groups: Affected
    rooms: Affected
    departments: Affected
    earlier: Mapping[str, Element]
    """The earlier version's lessons under its own names. All the rest has the later version's names."""


def compare_versions(before: Timetable, after: Timetable) -> VersionDifference:
    """Each meeting is in the grid of its own version."""
    earlier, later = problem_of(before), problem_of(after)
    as_they_were = lessons_named_as_in(after, before, lessons_as_held(earlier))
    found = compare(later, carried_to(after, before), core_timetable(after), as_they_were)
    back = Renumbering.between(before, after).back
    shown = Comparison(tuple(_led_back(each, back) for each in found.lessons))

    def by(names_of: Callable[[LessonDifference], Iterable[str]]) -> Affected:
        return dict(sorted(shown.affected(names_of).items(), key=lambda each: natural_key(each[0])))

    return VersionDifference(
        list(shown.lessons),
        found.moved,
        teachers=by(lambda lesson: lesson.teachers),
        groups=by(lambda lesson: lesson.groups),
        rooms=by(lambda lesson: lesson.rooms),
        departments=by(lambda lesson: departments_touched(lesson, earlier, later)),
        earlier=earlier.element,
    )


def departments_touched(lesson: LessonDifference, *problems: Problem) -> set[str]:
    key = lesson.key
    return {name for each in problems if key in each.element for name in departments_of(each, key)}


def _led_back(lesson: LessonDifference, back: Renumbering) -> LessonDifference:
    meetings = [each._replace(before=each.before and back.meeting(each.before)) for each in lesson.meetings]
    return lesson._replace(meetings=meetings)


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
    """What it is compared with unless another is chosen: its origin, what is published, or the last.

    For one that is or was in force, that is the version whose place it took.
    """
    in_turn: list[Timetable] = [each.publication.timetable for each in Standings(timetable.term).tenures]
    for before, after in reversed(list(pairwise(in_turn))):
        if after == timetable != before:
            return before
    others = Timetable.objects.filter(term=timetable.term_id).exclude(pk=timetable.pk)
    earlier = others.filter(number__lt=timetable.number)
    return timetable.based_on or others.published().first() or earlier.first() or others.last()
