"""Whether changes give any students a window. Unlike the rules' cost, nobody's gain makes up for it."""

from collections.abc import Sequence
from datetime import date

from scheduling.core.grid import Cell
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.absences.supposing import SupposedDiaries
from scheduling.services.published.dated.holdings import people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.openings.opening import Opening


def gives_window(diaries: SupposedDiaries, changes: Sequence[Opening]) -> bool:
    people = {who for each in changes for who in people_at(each.holding, diaries.published.names)}
    days = {on for each in changes for on in (each.now.on, each.on)}
    after = diaries.after(changes)
    return any(
        _windows(after, who, on) > _windows(diaries, who, on)
        for who in people
        if who[0] == Role.GROUP
        for on in days
    )


def _windows(diaries: SupposedDiaries, who: Who, on: date) -> int:
    """A break, or a period that is closed to the group, is no window."""
    busy = diaries.busy(who, on)
    gaps = set(range(min(busy), max(busy))) - busy if busy else set()
    version = diaries.published.succession.nearest(on)
    if gaps and version.dates and (day := version.dates.taught_on(on)):
        group, grid = version.index.participants[Role.GROUP].get(who[1]), version.index.grid
        closed = group.closed if group else ()
        return sum(grid.index(Cell(day.week, day.day, period)) not in closed for period in gaps)
    return len(gaps)
