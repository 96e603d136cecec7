"""What differs between two timetables, and whom that affects."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any, NamedTuple

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.load import Element
from scheduling.core.pairing import paired
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import EVERY_WEEK, listed_bits, week_numbers
from scheduling.core.timetable import Meeting, Timetable

# A meeting is paired with its closest successor, so that one move is not reported as several.
_LIKENESSES: tuple[Callable[[Meeting], object], ...] = (
    lambda meeting: meeting.cell,
    lambda meeting: meeting.cell[:2],
    lambda meeting: meeting.cell.week,
)


class MeetingDifference(NamedTuple):
    """A new meeting has no `before`, and one that is gone has no `after`."""

    element: str
    before: Meeting | None
    after: Meeting | None

    @property
    def moved(self) -> bool:
        """Whether it is held at another time. Otherwise it is new, gone, or only in another room."""
        return self.before is not None and self.after is not None and self.before.cell != self.after.cell


class LessonDifference(NamedTuple):
    """The lesson as each timetable has it, if it does, and its meetings that differ."""

    key: str
    before: Element | None
    after: Element | None
    meetings: list[MeetingDifference]

    @property
    def versions(self) -> list[Element]:
        return [each for each in (self.before, self.after) if each]

    @property
    def is_rewritten(self) -> bool:
        """Whether it is in both versions, but with other people, subject, length or term weeks."""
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
class Comparison:
    """Compare, a repair's report and the command line all tell of changes from this."""

    lessons: tuple[LessonDifference, ...]

    @cached_property
    def changes(self) -> tuple[MeetingDifference, ...]:
        return tuple(change for lesson in self.lessons for change in lesson.meetings)

    @property
    def moved(self) -> int:
        return sum(change.moved for change in self.changes)

    @property
    def teachers(self) -> tuple[str, ...]:
        return tuple(self.affected(lambda lesson: lesson.teachers))

    @property
    def groups(self) -> tuple[str, ...]:
        return tuple(self.affected(lambda lesson: lesson.groups))

    @property
    def rooms(self) -> tuple[str, ...]:
        return tuple(self.affected(lambda lesson: lesson.rooms))

    def affected(
        self, names_of: Callable[[LessonDifference], Iterable[str]]
    ) -> dict[str, list[LessonDifference]]:
        """Each name, with the lessons by which it is affected."""
        found = defaultdict(list)
        for lesson in self.lessons:
            for name in names_of(lesson):
                found[name].append(lesson)
        return dict(sorted(found.items()))

    def summary(self) -> dict[str, Any]:
        """As plain JSON values."""
        added = sum(each.before is None for each in self.changes)
        removed = sum(each.after is None for each in self.changes)
        return {
            "moved": self.moved,
            "rehoused": len(self.changes) - self.moved - added - removed,
            "added": added,
            "removed": removed,
            "rewritten": sum(each.is_rewritten for each in self.lessons),
            "teachers": list(self.teachers),
            "groups": list(self.groups),
            "rooms": list(self.rooms),
        }


def compare(
    problem: Problem, before: Timetable, after: Timetable, earlier: Mapping[str, Element] | None = None
) -> Comparison:
    """`problem` is the later timetable's. `earlier` has `lessons_as_held` before, if the load has changed."""
    now = lessons_as_held(problem)
    old, new = (_within_term(problem, side) for side in (now if earlier is None else earlier, now))
    were, are = Counter(before.meetings), Counter(after.meetings)
    differing: dict[str, tuple[list[Meeting], list[Meeting]]] = defaultdict(lambda: ([], []))
    for side, meetings in enumerate([were - are, are - were]):
        for meeting in sorted(meetings.elements()):
            differing[meeting.element][side].append(meeting)
    lessons = []
    for key in dict.fromkeys([*differing, *new, *old]):
        if key in differing or _substance(old.get(key)) != _substance(new.get(key)):
            changes = [MeetingDifference(key, *pair) for pair in _paired(*differing[key])]
            lessons.append(LessonDifference(key, old.get(key), new.get(key), changes))
    return Comparison(tuple(lessons))


def lessons_as_held(problem: Problem) -> Mapping[str, Element]:
    """Each lists the term weeks that its groups leave it, so that a change of theirs is one of its own."""
    if not any(group.term_weeks for group in problem.groups):
        return problem.element
    shared = ((each, problem.shared_term_weeks(each)) for each in problem.elements)
    return {
        each.id: each
        if weeks == EVERY_WEEK
        else replace(each, term_weeks=week_numbers(weeks) or each.term_weeks)
        for each, weeks in shared
    }


def _within_term(problem: Problem, lessons: Mapping[str, Element]) -> Mapping[str, Element]:
    """To list every week of the term is to list none."""
    whole = problem.whole_term if problem.span.weeks else EVERY_WEEK
    return {
        key: replace(each, term_weeks=())
        if each.term_weeks and not whole & ~listed_bits(each.term_weeks)
        else each
        for key, each in lessons.items()
    }


def _substance(lesson: Element | None) -> object:
    return lesson and (
        lesson.subject,
        lesson.kind,
        lesson.length,
        *map(frozenset, (lesson.teachers, lesson.groups, lesson.term_weeks)),
    )


def _paired(gone: list[Meeting], new: list[Meeting]) -> Iterator[tuple[Meeting | None, Meeting | None]]:
    pairs = paired((map(likeness, gone), map(likeness, new)) for likeness in _LIKENESSES)
    yield from ((gone[old], new[successor]) for old, successor in pairs.items())
    yield from zip_longest(
        (each for at, each in enumerate(gone) if at not in pairs),
        (each for at, each in enumerate(new) if at not in pairs.values()),
    )
