"""Clashes between the columns of a sheet, such as two groups in one room."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, product

from scheduling.core.grid import Cell
from scheduling.models import Participant
from scheduling.services.published.sheets.shapes import Entry
from scheduling.services.published.sheets.week_rows import WeekRows

Role = Participant.Role


def mark_clashes(
    entries: Iterable[Entry], smallest_parts: Mapping[str, Sequence[str]], weeks: WeekRows
) -> None:
    holders: dict[tuple[Cell, str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        lesson = entry.lesson
        held = {
            *((Role.TEACHER, name) for name in lesson.teachers),
            *((Role.GROUP, part) for name in lesson.groups for part in smallest_parts.get(name, [name])),
            *((Role.ROOM, name) for name in entry.rooms),
        }
        periods = range(entry.period, entry.period + lesson.length)
        for meeting, period, (role, name) in product(entry.meetings, periods, held):
            holders[Cell(meeting.week or 0, entry.day, period), role, name].append(entry)
    for (cell, _role, _name), crowd in holders.items():
        for one, other in combinations(crowd, 2):
            if one.term_weeks & other.term_weeks & weeks.shown_on(cell.week):
                one.clashes_at.add(cell)
                other.clashes_at.add(cell)
