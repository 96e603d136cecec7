"""The two shapes of sheet.

Both paint a fine table, with a row for each week of each period and a lane for each subgroup, and then
merge equal neighbours. That one step makes weekly lessons, whole-group lessons, streams and long lessons.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from scheduling.models import Participant, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.sheets.clashing import mark_clashes
from scheduling.services.published.sheets.lanes import LaneCell, Lanes
from scheduling.services.published.sheets.rectangles import Rectangle, rectangles
from scheduling.services.published.sheets.shapes import Box, Entry, Sheet, SheetColumn, SheetRow
from scheduling.services.published.sheets.week_rows import WeekRows


class SheetPlace(NamedTuple):
    slot: LaneCell
    column: int
    day: int
    period: int


def week_sheet(
    timetable: Timetable, participant: Participant, *, for_paper: bool = False, term_week: int | None = None
) -> Sheet:
    """One group, teacher or room: days across, periods down. Paper leaves out the empty periods."""
    grid = timetable.grid
    weeks, (lanes,) = lanes_of(timetable, [participant], term_week, may_fold=for_paper)
    used = [lanes.periods_used(day) for day in range(grid.days)]
    columns = [
        SheetColumn(name, participant, len(lanes.masks), is_empty=not own)
        for name, own in zip(grid.day_labels, used, strict=True)
    ]
    periods = sorted(set().union(*used)) if for_paper else range(grid.periods)
    rows = _rows(timetable, periods, weeks)
    _merge(_paint([(lanes, day) for day in range(grid.days)], weeks, periods), columns, rows, weeks)
    return Sheet(columns, rows, len(weeks.rows), days_run_down=False)


def faculty_sheet(
    timetable: Timetable,
    participants: Sequence[Participant],
    *,
    trim: bool = False,
    for_paper: bool = False,
    term_week: int | None = None,
) -> Sheet:
    """Participants of one role side by side, days down.

    `trim` ends each day at its last lesson. Paper leaves out every period and day that has none.
    """
    grid = timetable.grid
    weeks, everyone = lanes_of(timetable, participants, term_week, may_fold=for_paper)
    columns = [
        SheetColumn(each.name, each, len(lanes.masks), lanes.stacks)
        for each, lanes in zip(participants, everyone, strict=True)
    ]
    rows = []
    for day, name in enumerate(grid.day_labels):
        used = sorted({period for lanes in everyone for period in lanes.periods_used(day)})
        periods = used if for_paper else range(max(used, default=0) + 1 if trim else grid.periods)
        if day_rows := _rows(timetable, periods, weeks, day):
            day_rows[0].day_name, day_rows[0].day_span = name, len(day_rows)
            _merge(_paint([(lanes, day) for lanes in everyone], weeks, periods), columns, day_rows, weeks)
            rows += day_rows
    return Sheet(columns, rows, len(weeks.rows), days_run_down=True)


def lanes_of(
    timetable: Timetable,
    participants: Sequence[Participant],
    term_week: int | None,
    *,
    may_fold: bool = False,
) -> tuple[WeekRows, list[Lanes]]:
    weeks = WeekRows.of(timetable, term_week)
    if not participants:
        return weeks, []
    index = TimetableIndex(timetable, only=participants)
    entry_of = _entries(index, weeks)
    weeks = weeks._replace(is_folded=may_fold and _mostly_labelled(set(entry_of.values()), timetable.weeks))
    parts = {name: group.smallest_parts for name, group in index.participants[Participant.Role.GROUP].items()}
    if timetable.has_clash:
        mark_clashes(set(entry_of.values()), parts, weeks)
    grid, found = timetable.grid, []
    for each in participants:
        own = dict.fromkeys(entry_of[meeting.pk] for meeting in index.meetings_of({each.role: each.name}))
        found.append(Lanes(each, own, parts, grid, weeks))
    return weeks, found


def _entries(index: TimetableIndex, weeks: WeekRows) -> dict[int, Entry]:
    """For each meeting's id, the entry that it shares with its twins of other weeks."""
    entries: dict[tuple[object, ...], Entry] = {}
    for meeting in index.meetings:
        if cell := meeting.cell:
            key = meeting.lesson_id, cell.day, cell.period, meeting.room, *meeting.real_rooms
            entry = entries.setdefault(key, Entry(meeting.lesson, cell.day, cell.period, meeting.room))
            entry.meetings.append(meeting)
            # A very short term never reaches some weeks of the cycle, but their lessons are still judged.
            held = index.term_weeks(meeting) if index.term_weeks_on[cell.week] else weeks.on[cell.week]
            entry.term_weeks |= held
            entry.skips_weeks |= held != weeks.on[cell.week]
    return {meeting.pk: entry for entry in entries.values() for meeting in entry.meetings}


def _mostly_labelled(entries: Collection[Entry], cycle: int) -> bool:
    """Whether more lessons list their weeks than would have a row of the cycle say them."""
    in_rows = sum(not entry.skips_weeks and len(entry.meetings) < cycle for entry in entries)
    return sum(entry.skips_weeks for entry in entries) > in_rows


def _rows(
    timetable: Timetable, periods: Sequence[int], weeks: WeekRows, day: int | None = None
) -> list[SheetRow]:
    shown, named = weeks.rows, timetable.periods
    return [
        SheetRow(week, named[index], period_span=len(shown) * (week == shown[0]), period_index=index, day=day)
        for index, week in product(periods, shown)
    ]


def _paint(
    columns: Sequence[tuple[Lanes, int]], weeks: WeekRows, periods: Sequence[int]
) -> list[list[SheetPlace]]:
    """Each column shows one day of one participant."""
    times = list(product(periods, weeks.rows))
    table: list[list[SheetPlace]] = [[] for _ in times]
    for column, (lanes, day) in enumerate(columns):
        slots = lanes.day(day)
        for row, (period, week) in zip(table, times, strict=True):
            row.extend(SheetPlace(slot, column, day, period) for slot in slots[week][period])
    return table


def merged(table: Sequence[Sequence[SheetPlace]], weeks: WeekRows) -> Iterator[tuple[Rectangle, LaneCell]]:
    """A lesson may spread over columns and periods; whatever is empty stays within its own cell."""
    for found in rectangles([list(map(_look, row)) for row in table]):
        top, left, height, width = found
        window = 0
        for row in table[top : top + height]:
            for place in row[left : left + width]:
                window |= place.slot.window
        slot = table[top][left].slot
        # With one week on show, there is no need to say which.
        yield found, slot._replace(window=sum(weeks.on) if weeks.term_week else window) if window else slot


def _look(place: SheetPlace) -> tuple[object, ...]:
    slot = place.slot
    return (slot.entries, slot.clash) if slot.entries else (bool(slot.window), slot.closed, *place[1:])


def _merge(
    table: list[list[SheetPlace]], columns: Sequence[SheetColumn], rows: Sequence[SheetRow], weeks: WeekRows
) -> None:
    for (top, left, height, width), slot in merged(table, weeks):
        _slot, column, day, period = table[top][left]
        reach = weeks.reach(rows[top].week, height)
        rows[top].boxes.append(
            Box(
                *slot,
                day=day,
                period=period,
                weeks=reach,
                column=columns[column],
                lane=left,
                lanes=width,
                rows=height,
                divided=width < columns[column].lanes,
                term_weeks=weeks.implied_by(reach),
            )
        )
