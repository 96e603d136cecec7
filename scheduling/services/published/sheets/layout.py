"""The two shapes of sheet.

Both paint a fine table, with a row for each week of each period and a lane for each subgroup, and then
merge equal neighbours. That one step makes weekly lessons, whole-group lessons, streams and long lessons.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.sheets.lanes import LaneCell, Lanes
from scheduling.services.published.sheets.rectangles import rectangles
from scheduling.services.published.sheets.shapes import Box, Entry, Sheet, SheetColumn, SheetRow


class _Place(NamedTuple):
    slot: LaneCell
    column: int
    day: int
    period: int


def week_sheet(timetable: Timetable, participant: Participant) -> Sheet:
    """One group, teacher or room: days across, periods down."""
    grid = timetable.grid
    (lanes,) = _lanes_of(timetable, [participant])
    columns = [SheetColumn(name, participant, len(lanes.masks)) for name in grid.day_names]
    table = _paint([(lanes, day) for day in range(grid.days)], grid.weeks, grid.periods)
    rows = _rows(timetable, grid.periods)
    _merge(table, columns, rows, grid.weeks)
    return Sheet(columns, rows, grid.weeks, days_run_down=False)


def faculty_sheet(timetable: Timetable, participants: Sequence[Participant], *, trim: bool = False) -> Sheet:
    """Participants of one role side by side, days down. `trim` ends each day at its last lesson."""
    grid = timetable.grid
    everyone = _lanes_of(timetable, participants) if participants else []
    columns = [
        SheetColumn(each.name, each, len(lanes.masks), lanes.stacks)
        for each, lanes in zip(participants, everyone, strict=True)
    ]
    rows = []
    for day, name in enumerate(grid.day_names):
        last = max((lanes.last_period(day) for lanes in everyone), default=0)
        periods = min(last + 1, grid.periods) if trim else grid.periods
        day_rows = _rows(timetable, periods, day)
        day_rows[0].day_name, day_rows[0].day_span = name, len(day_rows)
        _merge(
            _paint([(lanes, day) for lanes in everyone], grid.weeks, periods), columns, day_rows, grid.weeks
        )
        rows += day_rows
    return Sheet(columns, rows, grid.weeks, days_run_down=True)


def _lanes_of(timetable: Timetable, participants: Sequence[Participant]) -> list[Lanes]:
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


def _rows(timetable: Timetable, periods: int, day: int | None = None) -> list[SheetRow]:
    weeks = timetable.weeks
    return [
        SheetRow(week, period, period_span=0 if week else weeks, period_index=index, day=day)
        for (index, period), week in product(enumerate(timetable.periods[:periods]), range(weeks))
    ]


def _paint(columns: Sequence[tuple[Lanes, int]], weeks: int, periods: int) -> list[list[_Place]]:
    """Each column shows one day of one participant."""
    table: list[list[_Place]] = [[] for _ in range(periods * weeks)]
    for column, (lanes, day) in enumerate(columns):
        for week in range(weeks):
            for period, slots in enumerate(lanes.day(week, day)[:periods]):
                table[period * weeks + week] += (_Place(slot, column, day, period) for slot in slots)
    return table


def _merge(
    table: list[list[_Place]], columns: Sequence[SheetColumn], rows: Sequence[SheetRow], weeks: int
) -> None:
    # A lesson may spread over columns and periods; whatever is empty stays within its own cell.
    likeness = [[place.slot if place.slot.entries else place for place in row] for row in table]
    for top, left, height, width in rectangles(likeness):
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
