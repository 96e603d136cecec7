"""Fill the `SearchState` record, as it is before anything is placed."""

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.search.encode.constraints import ConstraintRows
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import NOBODY, NOWHERE, BundleTable, Holders, RoomTable, SearchState


def empty_state(
    problem: Problem,
    classes: WeekClasses,
    bundles: BundleTable,
    rooms: RoomTable,
    constraints: ConstraintRows,
) -> SearchState:
    cells, meetings = problem.grid.size, len(bundles.meetings.items)
    people = 1 + bundles.claims.items.max(initial=0) // cells
    most_members = max((len(row.members) for row in constraints.rows), default=0)
    return SearchState(
        start=np.full(bundles.count, NOWHERE),
        cell=np.full(meetings, NOWHERE),
        suite=np.zeros(meetings),
        people=_holders(classes, people * cells, bundles.claims.sizes),
        rooms=_holders(
            classes, len(problem.rooms) * cells, rooms.cells.sizes * rooms.suite_rooms.sizes.max()
        ),
        days=constraints.empty_days,
        amount=np.zeros(len(constraints.rows)),
        unplaced=meetings,
        scratch=np.zeros(most_members + max(cells, len(classes.shares), len(problem.rooms) + 1)),
    )


def _holders(classes: WeekClasses, places: int, most_held: np.ndarray) -> Holders:
    """`most_held` has, for each holder, the most places that it can take."""
    entries = int(most_held.sum()) if classes.share_cells else 0
    return Holders(
        shared=classes.share_cells,
        first=np.full(places, NOBODY),
        holder=np.zeros(entries),
        classes=np.zeros(entries),
        following=np.arange(1, entries + 1),
    )
