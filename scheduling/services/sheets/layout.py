"""The two shapes of sheet.

Both paint a fine table, with a row for each week of each period and a lane for each subgroup, and then
merge equal neighbours. That one step makes weekly lessons, whole-group lessons, streams and long lessons.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from scheduling.models import Meeting, Participant, Timetable
from scheduling.services.participants import meetings_of
from scheduling.services.sheets.diary import Diary, Slot
from scheduling.services.sheets.rectangles import rectangles
from scheduling.services.sheets.shapes import Box, Column, Entry, Row, Sheet


class _Place(NamedTuple):
    slot: Slot
    column: int
    day: int
    period: int


def week_sheet(timetable: Timetable, participant: Participant) -> Sheet:
    """One group, teacher or room: days across, periods down."""
    grid = timetable.grid
    (diary,) = _diaries(timetable, [participant])
    columns = [Column(name, participant, len(diary.lanes)) for name in grid.day_names]
    table = _paint([(diary, day) for day in range(grid.days)], grid.weeks, grid.periods)
    rows = _rows(timetable, grid.periods)
    _merge(table, columns, rows, grid.weeks)
    return Sheet(columns, rows, grid.weeks, days_run_down=False)


def faculty_sheet(timetable: Timetable, participants: Sequence[Participant], *, trim: bool = False) -> Sheet:
    """Participants of one role side by side, days down. `trim` ends each day at its last lesson."""
    grid = timetable.grid
    diaries = _diaries(timetable, participants) if participants else []
    columns = [
        Column(each.name, each, len(diary.lanes), diary.stacks)
        for each, diary in zip(participants, diaries, strict=True)
    ]
    rows = []
    for day, name in enumerate(grid.day_names):
        last = max((diary.last_period(day) for diary in diaries), default=0)
        periods = min(last + 1, grid.periods) if trim else grid.periods
        day_rows = _rows(timetable, periods, day)
        day_rows[0].day_name, day_rows[0].day_span = name, len(day_rows)
        _merge(
            _paint([(diary, day) for diary in diaries], grid.weeks, periods), columns, day_rows, grid.weeks
        )
        rows += day_rows
    return Sheet(columns, rows, grid.weeks, days_run_down=True)


def _diaries(timetable: Timetable, participants: Sequence[Participant]) -> list[Diary]:
    role = participants[0].role
    entries = _entries(meetings_of(*participants))
    naming = defaultdict(list)
    for entry in entries:
        names = {
            Participant.Role.GROUP.value: entry.lesson.groups,
            Participant.Role.TEACHER.value: entry.lesson.teachers,
            Participant.Role.ROOM.value: {entry.room, *entry.rooms},
        }[role]
        for name in names:
            naming[name].append(entry)
    smallest_parts = {}
    if role == Participant.Role.GROUP:
        related = {name for each in participants for name in each.related}
        groups = timetable.participants.filter(role=role, name__in=related).order_by()
        smallest_parts = dict(groups.values_list("name", "smallest_parts"))
    order = {entry: index for index, entry in enumerate(entries)}
    grid = timetable.grid
    diaries = []
    for each in participants:
        own_names = each.related if role == Participant.Role.GROUP else [each.name]
        own = sorted({entry for name in own_names for entry in naming[name]}, key=order.__getitem__)
        diaries.append(Diary(each, own, smallest_parts, grid))
    return diaries


def _entries(meetings: Iterable[Meeting]) -> list[Entry]:
    entries: dict[tuple[object, ...], Entry] = {}
    for meeting in meetings:
        if cell := meeting.cell:
            key = meeting.lesson_id, cell.day, cell.period, meeting.room, *meeting.real_rooms
            entries.setdefault(
                key, Entry(meeting.lesson, cell.day, cell.period, meeting.room)
            ).meetings.append(meeting)
    return list(entries.values())


def _rows(timetable: Timetable, periods: int, day: int | None = None) -> list[Row]:
    weeks = timetable.weeks
    return [
        Row(week, period, period_span=0 if week else weeks, period_index=index, day=day)
        for (index, period), week in product(enumerate(timetable.periods[:periods]), range(weeks))
    ]


def _paint(columns: Sequence[tuple[Diary, int]], weeks: int, periods: int) -> list[list[_Place]]:
    """Each column shows one day of one diary."""
    table: list[list[_Place]] = [[] for _ in range(periods * weeks)]
    for column, (diary, day) in enumerate(columns):
        for week in range(weeks):
            for period, slots in enumerate(diary.day(week, day)[:periods]):
                table[period * weeks + week] += (_Place(slot, column, day, period) for slot in slots)
    return table


def _merge(table: list[list[_Place]], columns: Sequence[Column], rows: Sequence[Row], weeks: int) -> None:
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
