"""What a laid-out timetable consists of. Weeks, days and periods count from 0."""

from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.core.bells import Period
from scheduling.core.grid import Cell
from scheduling.models import Lesson, Meeting, Participant
from scheduling.services.published.labels import weeks_label

Role = Participant.Role


@dataclass(eq=False)
class Entry:
    """A lesson at one day and period in one room, with its meeting in each week that it is held there."""

    lesson: Lesson
    day: int
    period: int
    room: str
    meetings: list[Meeting] = field(default_factory=list)
    term_weeks: int = 0
    """Those of all its meetings."""
    skips_weeks: bool = False
    """Whether any meeting is not held each time that its week of the cycle comes round."""
    clashes_at: set[Cell] = field(default_factory=set)
    """The cells in which it clashes with another lesson of the sheet."""

    @property
    def rooms(self) -> list[str]:
        return self.meetings[0].rooms

    @property
    def pinned(self) -> bool:
        return any(meeting.pinned for meeting in self.meetings)


class SheetColumn(NamedTuple):
    title: str
    participant: Participant
    lanes: int
    """Into how many narrow columns it is split, for subgroups."""
    stacks: bool = False
    """Whether it has too many subgroups for that, so that their lessons lie one above another."""
    is_empty: bool = False


class Box(NamedTuple):
    """A rectangle of the sheet: lessons, a window, a closed cell or a free one."""

    entries: tuple[Entry, ...]
    window: int
    """The term weeks in which it is one. A box may hold lessons in its other weeks."""
    closed: bool
    clash: bool
    day: int
    period: int
    weeks: range
    column: SheetColumn
    lane: int
    """Where it starts, counted across the whole sheet."""
    lanes: int
    rows: int
    divided: bool
    """Whether it is narrower than its column."""
    term_weeks: int
    """Those that go without saying, since its rows stand for them."""

    @property
    def is_free(self) -> bool:
        return not (self.entries or self.window or self.closed)

    @property
    def window_weeks(self) -> str:
        return weeks_label(self.window, self.term_weeks)


@dataclass
class SheetRow:
    """One week of one period. A heading's span is 0 on all but the first of its rows."""

    week: int
    period: Period
    period_span: int
    period_index: int
    day: int | None = None
    """Where days run down."""
    day_name: str = ""
    day_span: int = 0
    boxes: list[Box] = field(default_factory=list)
    """Those whose top edge is in this row."""


class Sheet(NamedTuple):
    columns: list[SheetColumn]
    rows: list[SheetRow]
    weeks: int
    """How many rows a period has."""
    days_run_down: bool

    @property
    def heading_columns(self) -> int:
        """How many columns on the left name the day, the period and the week."""
        return self.days_run_down + 1 + (self.weeks > 1)

    @property
    def width(self) -> int:
        return self.heading_columns + sum(column.lanes for column in self.columns)

    @property
    def blocks(self) -> list[list[SheetRow]]:
        """Its rows, parted wherever no heading and no box reaches across. A page may end there."""
        blocks: list[list[SheetRow]] = []
        reach = 0
        for at, row in enumerate(self.rows):
            if at >= reach:
                blocks.append([])
            blocks[-1].append(row)
            reach = max(reach, at + max(row.day_span, row.period_span, *(box.rows for box in row.boxes), 1))
        return blocks


def people_in(entry: Entry, box: Box) -> list[str]:
    """The lesson's teachers and its groups, in full, but for what the heading of its column says."""
    lesson, owner = entry.lesson, box.column.participant
    teachers = [] if lesson.teachers == [owner.name] and owner.role == Role.TEACHER else lesson.teachers
    groups = [] if owner.name in lesson.groups and owner.role == Role.GROUP else lesson.groups
    return [", ".join(names) for names in (teachers, groups) if names]


def weeks_in(entry: Entry, box: Box) -> str:
    return weeks_label(entry.term_weeks, box.term_weeks)


def continues_in(entry: Entry, box: Box) -> bool:
    """Whether this is a later piece of a long lesson, which other weeks' rows or lessons have cut in two."""
    return entry.period < box.period


def length_in(entry: Entry, box: Box) -> int:
    """Its periods, where it would seem to have only its share of a box. Otherwise 0."""
    is_unclear = len(box.entries) > 1 and entry.lesson.length > 1 and not continues_in(entry, box)
    return entry.lesson.length if is_unclear else 0


def week_name(week: int, weeks: int) -> str:
    return (_("odd"), _("even"))[week] if weeks == 2 else str(week + 1)
