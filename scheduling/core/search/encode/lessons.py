"""Split each element into lessons: weekly ones, then single meetings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting


@dataclass(eq=False, slots=True)
class EncodedLesson:
    element: Element
    weeks: tuple[int, ...]
    """The weeks that a weekly lesson takes, or that a single meeting may choose from."""
    weekly: bool
    meetings: range
    pin: Meeting | None = None
    """Where its first meeting must be."""
    home: Meeting | None = None
    """Where its first meeting was in the earlier timetable."""


def split_into_lessons(problem: Problem, earlier: Sequence[Meeting]) -> dict[str, list[EncodedLesson]]:
    lessons: dict[str, list[EncodedLesson]] = {}
    next_meeting = 0
    for element in problem.elements:
        weeks, weekly = tuple(sorted(problem.weeks_of(element))), problem.weekly_count(element)
        own = lessons[element.id] = []
        for size in [len(weeks)] * weekly + [1] * (element.count - weekly * len(weeks)):
            own.append(EncodedLesson(element, weeks, size > 1, range(next_meeting, next_meeting + size)))
            next_meeting += size

    held = _by_element(each for each in earlier if each.cell in problem.grid)
    for key, pins in _by_element(problem.pins).items():
        for lesson, pin in _match(lessons[key], pins + _twins_of(pins, held.get(key, []), lessons[key][0])):
            lesson.pin = pin
    for key, meetings in held.items():
        _find_homes(lessons.get(key, []), meetings)
    return lessons


def _by_element(meetings: Iterable[Meeting]) -> dict[str, list[Meeting]]:
    found = defaultdict(list)
    for meeting in meetings:
        found[meeting.element].append(meeting)
    return found


def _twins_of(pins: list[Meeting], earlier: list[Meeting], first: EncodedLesson) -> list[Meeting]:
    """A pin on one meeting of what was a weekly lesson holds that lesson, and not a single meeting."""
    cells = {each.cell for each in earlier}
    weekly = ({pin.cell._replace(week=week) for week in first.weeks} for pin in pins if first.weekly)
    twins = {cell for own in weekly if own <= cells for cell in own} - {pin.cell for pin in pins}
    return [Meeting(first.element.id, cell) for cell in sorted(twins)]


def _find_homes(lessons: list[EncodedLesson], meetings: list[Meeting]) -> None:
    for lesson in lessons:
        if pin := lesson.pin:
            weeks = lesson.weeks if lesson.weekly else (pin.cell.week,)
            there = [each for each in meetings if each.cell[1:] == pin.cell[1:] and each.cell.week in weeks]
            lesson.home = there[0]._replace(cell=pin.cell) if there else None
            meetings = [each for each in meetings if each not in there]
    for lesson, meeting in _match([lesson for lesson in lessons if not lesson.pin], meetings):
        lesson.home = meeting


def _match(lessons: list[EncodedLesson], meetings: list[Meeting]) -> list[tuple[EncodedLesson, Meeting]]:
    """Pair lessons with meetings. A day and period that is met in several weeks goes to a weekly one."""
    weekly = [lesson for lesson in lessons if lesson.weekly]
    singles = [lesson for lesson in lessons if not lesson.weekly]
    slots = defaultdict(list)
    for meeting in meetings:
        slots[meeting.cell[1:]].append(meeting)
    pairs = []
    for twins in sorted(slots.values(), key=len, reverse=True):
        if weekly and (len(twins) >= len(weekly[-1].weeks) or len(twins) > len(singles)):
            lesson, twin = weekly.pop(), max(twins, key=lambda meeting: bool(meeting.room))
            pairs.append((lesson, twin._replace(cell=twin.cell._replace(week=lesson.weeks[0]))))
        else:
            pairs += [(singles.pop(), twin) for twin in twins[: len(singles)]]
    return pairs
