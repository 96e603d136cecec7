"""Split each element into lessons: weekly ones, then a fortnightly one or single meetings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from scheduling.core.base_problem import FORTNIGHTS
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting


@dataclass(eq=False, slots=True)
class EncodedLesson:
    element: Element
    weeks: tuple[int, ...]
    """The weeks that its first meeting may choose from."""
    later_by: tuple[int, ...]
    """For each of its meetings, how many weeks after the first it is held."""
    meetings: range
    pin: Meeting | None = None
    """Where its first meeting must be."""
    home: Meeting | None = None
    """Where its first meeting was in the earlier timetable."""

    @property
    def is_weekly(self) -> bool:
        return len(self.weeks) == 1 < len(self.meetings)

    def weeks_with(self, week: int) -> tuple[int, ...]:
        """The weeks that it takes if it is held on this one, or else its first choice of them."""
        choices = [tuple(first + step for step in self.later_by) for first in self.weeks]
        return next((weeks for weeks in choices if week in weeks), choices[0])


def split_into_lessons(problem: Problem, earlier: Sequence[Meeting]) -> dict[str, list[EncodedLesson]]:
    lessons: dict[str, list[EncodedLesson]] = {}
    next_meeting = 0
    for element in problem.elements:
        own = lessons[element.id] = []
        for firsts, later_by in _shapes(problem, element):
            meetings = range(next_meeting, next_meeting + len(later_by))
            own.append(EncodedLesson(element, firsts, later_by, meetings))
            next_meeting = meetings.stop

    held = _by_element(each for each in earlier if each.cell in problem.grid)
    for key, pins in _by_element(problem.pins).items():
        for lesson, pin in _match(lessons[key], pins + _twins_of(pins, held.get(key, []), lessons[key][0])):
            lesson.pin = pin
    for key, earlier_meetings in held.items():
        _find_homes(lessons.get(key, []), earlier_meetings)
    return lessons


def _shapes(problem: Problem, element: Element) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """The `weeks` and `later_by` of each of its lessons."""
    weeks, weekly = tuple(sorted(problem.weeks_of(element))), problem.weekly_count(element)
    shapes = [(weeks[:1], tuple(week - weeks[0] for week in weeks))] * weekly
    if problem.has_fortnightly(element):
        return [*shapes, (tuple(first for first, _second in FORTNIGHTS), FORTNIGHTS[0])]
    return shapes + [(weeks, (0,))] * (element.count - weekly * len(weeks))


def _by_element(meetings: Iterable[Meeting]) -> dict[str, list[Meeting]]:
    found = defaultdict(list)
    for meeting in meetings:
        found[meeting.element].append(meeting)
    return found


def _twins_of(pins: list[Meeting], earlier: list[Meeting], first: EncodedLesson) -> list[Meeting]:
    """A pin on one meeting of what was a weekly lesson holds that lesson, and not a single meeting."""
    cells = {each.cell for each in earlier}
    weekly = (
        {pin.cell._replace(week=week) for week in first.weeks_with(pin.cell.week)}
        for pin in pins
        if first.is_weekly
    )
    twins = {cell for own in weekly if own <= cells for cell in own} - {pin.cell for pin in pins}
    return [Meeting(first.element.id, cell) for cell in sorted(twins)]


def _find_homes(lessons: list[EncodedLesson], meetings: list[Meeting]) -> None:
    for lesson in lessons:
        if pin := lesson.pin:
            weeks = lesson.weeks_with(pin.cell.week) if len(lesson.meetings) > 1 else (pin.cell.week,)
            there = [each for each in meetings if each.cell[1:] == pin.cell[1:] and each.cell.week in weeks]
            lesson.home = there[0]._replace(cell=pin.cell) if there else None
            meetings = [each for each in meetings if each not in there]
    for lesson, meeting in _match([lesson for lesson in lessons if not lesson.pin], meetings):
        lesson.home = meeting


def _match(lessons: list[EncodedLesson], meetings: list[Meeting]) -> list[tuple[EncodedLesson, Meeting]]:
    """Pair lessons with meetings. A day and period that is met in several weeks goes to a weekly one."""
    weekly = [lesson for lesson in lessons if lesson.is_weekly]
    fortnightly = [lesson for lesson in lessons if len(lesson.meetings) > 1 and not lesson.is_weekly]
    singles = [lesson for lesson in lessons if len(lesson.meetings) == 1]
    slots = defaultdict(list)
    for meeting in meetings:
        slots[meeting.cell[1:]].append(meeting)
    pairs = []
    for twins in sorted(slots.values(), key=lambda twins: (len(twins), not _alternate(twins)), reverse=True):
        fit_elsewhere = len(twins) <= len(singles) or (fortnightly and _alternate(twins))
        needs_weekly = weekly and (len(twins) >= len(weekly[-1].meetings) or not fit_elsewhere)
        if recurring := weekly if needs_weekly else fortnightly:
            lesson, twin = recurring.pop(), max(twins, key=lambda meeting: bool(meeting.room))
            first = twin.cell._replace(week=lesson.weeks_with(twin.cell.week)[0])
            pairs.append((lesson, twin._replace(cell=first)))
        else:
            pairs += [(singles.pop(), twin) for twin in twins[: len(singles)]]
    return pairs


def _alternate(twins: list[Meeting]) -> bool:
    return len({each.cell.week % 2 for each in twins}) == 1
