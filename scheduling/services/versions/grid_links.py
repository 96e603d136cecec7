"""Links that open a grid with some of its cells marked."""

from collections.abc import Iterable, Sequence
from urllib.parse import urlencode

from django.urls import reverse

from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting

MOST_MARKED = 40


def cell_code(cell: Cell) -> str:
    """How a page names a cell: week, day and period, from 0."""
    return ".".join(map(str, cell))


def cells_url(timetable_id: int, role: str, name: str, meetings: Iterable[Meeting] = ()) -> str:
    """One group's, teacher's or room's grid. Its script marks the meetings that the fragment names."""
    url = f"{reverse(f'timetable-{role}', args=[timetable_id])}?{urlencode({'name': name})}"
    marks = [("at", f"{cell_code(each.cell)}.{each.element}") for each in meetings][:MOST_MARKED]
    return f"{url}#{urlencode(marks)}" if marks else url


def lesson_url(
    timetable_id: int, groups: Sequence[str], teachers: Sequence[str], meetings: Sequence[Meeting] = ()
) -> str:
    """The grid on which a lesson is best seen: its first group's, or else its teacher's or its room's."""
    rooms = [each.room for each in meetings if each.room]
    for role, names in (("group", groups), ("teacher", teachers), ("room", rooms)):
        if names:
            return cells_url(timetable_id, role, names[0], meetings)
    return reverse("timetable", args=[timetable_id])
