"""The two shapes of sheet.

Both paint a fine table, with a row for each week of each period and a lane for each subgroup, and then
merge equal neighbours. That one step makes weekly lessons, whole-group lessons, streams and long lessons.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.sheets.lanes import LaneCell, Lanes
from scheduling.services.published.sheets.rectangles import Rectangle, rectangles
from scheduling.services.published.sheets.shapes import Box, Entry, Sheet, SheetColumn, SheetRow


class SheetPlace(NamedTuple):
    slot: LaneCell
    column: int
    day: int
    period: int


def week_sheet(timetable: Timetable, participant: Participant, *, only_used: bool = False) -> Sheet:
    """One group, teacher or room: days across, periods down. `only_used` leaves out empty periods."""
    grid = timetable.grid
    (lanes,) = lanes_of(timetable, [participant])
    used = [lanes.periods_used(day) for day in range(grid.days)]
    columns = [
        SheetColumn(name, participant, len(lanes.masks), is_empty=not own)
        for name, own in zip(grid.day_labels, used, strict=True)
    ]
    periods = sorted(set().union(*used)) if only_used else range(grid.periods)
    rows = _rows(timetable, periods)
    _merge(_paint([(lanes, day) for day in range(grid.days)], grid.weeks, periods), columns, rows, grid.weeks)
    return Sheet(columns, rows, grid.weeks, days_run_down=False)


def faculty_sheet(
    timetable: Timetable, participants: Sequence[Participant], *, trim: bool = False, only_used: bool = False
) -> Sheet:
    """Participants of one role side by side, days down.

    `trim` ends each day at its last lesson. `only_used` leaves out every period and day that has none.
    """
    grid = timetable.grid
    everyone = lanes_of(timetable, participants)
    columns = [
        SheetColumn(each.name, each, len(lanes.masks), lanes.stacks)
        for each, lanes in zip(participants, everyone, strict=True)
    ]
    rows = []
    for day, name in enumerate(grid.day_labels):
        used = sorted({period for lanes in everyone for period in lanes.periods_used(day)})
        periods = used if only_used else range(max(used, default=0) + 1 if trim else grid.periods)
        if day_rows := _rows(timetable, periods, day):
            day_rows[0].day_name, day_rows[0].day_span = name, len(day_rows)
            table = _paint([(lanes, day) for lanes in everyone], grid.weeks, periods)
            _merge(table, columns, day_rows, grid.weeks)
            rows += day_rows
    return Sheet(columns, rows, grid.weeks, days_run_down=True)


def lanes_of(timetable: Timetable, participants: Sequence[Participant]) -> list[Lanes]:
    if not participants:
        return []
    index = TimetableIndex(timetable, only=participants)
    entry_of = _entries(index.meetings)
    parts = {name: group.smallest_parts for name, group in index.participants[Participant.Role.GROUP].items()}
    grid, found = timetable.grid, []
    for each in participants:
        own = dict.fromkeys(entry_of[meeting.pk] for meeting in index.meetings_of({each.role: each.name}))
        found.append(Lanes(each, own, parts, grid))
    return found


def _entries(meetings: Iterable[Meeting]) -> dict[int, Entry]:
    """For each meeting's id, the entry that it shares with its twins of other weeks."""
    entries: dict[tuple[object, ...], Entry] = {}
    for meeting in meetings:
        if cell := meeting.cell:
            key = meeting.lesson_id, cell.day, cell.period, meeting.room, *meeting.real_rooms
            entry = entries.setdefault(key, Entry(meeting.lesson, cell.day, cell.period, meeting.room))
            entry.meetings.append(meeting)
    return {meeting.pk: entry for entry in entries.values() for meeting in entry.meetings}


def _rows(timetable: Timetable, periods: Sequence[int], day: int | None = None) -> list[SheetRow]:
    weeks, named = timetable.weeks, timetable.periods
    return [
        SheetRow(week, named[index], period_span=0 if week else weeks, period_index=index, day=day)
        for index, week in product(periods, range(weeks))
    ]


def _paint(
    columns: Sequence[tuple[Lanes, int]], weeks: int, periods: Sequence[int]
) -> list[list[SheetPlace]]:
    """Each column shows one day of one participant."""
    table: list[list[SheetPlace]] = [[] for _ in range(len(periods) * weeks)]
    for column, (lanes, day) in enumerate(columns):
        for week in range(weeks):
            slots = lanes.day(week, day)
            for at, period in enumerate(periods):
                table[at * weeks + week] += (SheetPlace(slot, column, day, period) for slot in slots[period])
    return table


def merged(table: Sequence[Sequence[SheetPlace]]) -> Iterator[Rectangle]:
    """A lesson may spread over columns and periods; whatever is empty stays within its own cell."""
    return rectangles([[place.slot if place.slot.entries else place for place in row] for row in table])


def _merge(
    table: list[list[SheetPlace]], columns: Sequence[SheetColumn], rows: Sequence[SheetRow], weeks: int
) -> None:
    for top, left, height, width in merged(table):
        slot, column, day, period = table[top][left]
        first_week = rows[top].week
        rows[top].boxes.append(
            Box(
                *slot,
                day=day,
                period=period,
                weeks=range(weeks) if first_week + height > weeks else range(first_week, first_week + height),
                column=columns[column],
                lane=left,
                lanes=width,
                rows=height,
                divided=width < columns[column].lanes,
            )
        )
