"""What differs between two timetables, and whom that affects."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from scheduling.core.pairing import paired
from scheduling.core.problem import Problem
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


@dataclass(frozen=True)
class Comparison:
    changes: tuple[MeetingDifference, ...]
    teachers: tuple[str, ...]
    groups: tuple[str, ...]
    rooms: tuple[str, ...]

    @property
    def moved(self) -> int:
        return sum(change.moved for change in self.changes)


def compare(problem: Problem, before: Timetable, after: Timetable) -> Comparison:
    """The people are looked up in `problem`, which is the later timetable's."""
    earlier, later = Counter(before.meetings), Counter(after.meetings)
    differing: dict[str, tuple[list[Meeting], list[Meeting]]] = defaultdict(lambda: ([], []))
    for side, meetings in enumerate([earlier - later, later - earlier]):
        for meeting in sorted(meetings.elements()):
            differing[meeting.element][side].append(meeting)
    changes = tuple(
        MeetingDifference(key, *pair) for key, sides in differing.items() for pair in _paired(*sides)
    )
    elements = [problem.element[key] for key in differing if key in problem.element]
    meetings_changed = (meeting for gone, new in differing.values() for meeting in (*gone, *new))
    return Comparison(
        changes,
        teachers=tuple(sorted({name for element in elements for name in element.teachers})),
        groups=tuple(sorted({name for element in elements for name in element.groups})),
        rooms=tuple(sorted({name for meeting in meetings_changed for name in meeting.rooms_taken})),
    )


def _paired(gone: list[Meeting], new: list[Meeting]) -> Iterator[tuple[Meeting | None, Meeting | None]]:
    pairs = paired((map(likeness, gone), map(likeness, new)) for likeness in _LIKENESSES)
    yield from ((gone[old], new[successor]) for old, successor in pairs.items())
    yield from zip_longest(
        (each for at, each in enumerate(gone) if at not in pairs),
        (each for at, each in enumerate(new) if at not in pairs.values()),
    )
