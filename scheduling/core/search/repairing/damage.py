"""Which lessons a repair may move: those of the people whose timetable the change has touched."""

from collections import Counter

import numpy as np

from scheduling.core.search.encode.model import Encoding
from scheduling.core.search.tables import NOWHERE, Search, Snapshot
from scheduling.core.timetable import Timetable


class Damage:
    def __init__(self, model: Encoding, earlier: Timetable, settled: Search, price: int) -> None:
        self._search = search = model.search
        gains = _gains_from_vanished(model, earlier, settled)
        hurt = gains > price
        self.cost_of_vanished = int(gains[hurt].sum())
        self._bereft = np.zeros(search.bundles.count, bool)
        self._bereft[search.tracks.bundles.items[hurt[search.tracks.bundles.owners].any(axis=1)]] = True

    def around(self, timetable: Snapshot) -> np.ndarray:
        """A mask of the placed bundles that share someone with one that is new, moved or gone."""
        bundles, rooms = self._search.bundles, self._search.rooms
        placed = timetable.start != NOWHERE
        changed = timetable.start != bundles.home
        changed[
            rooms.bundle[timetable.suite[rooms.meetings.items[rooms.meetings.bounds[:-1]]] != rooms.home]
        ] = True
        people, owners = bundles.claims.items // self._search.calendar.cells, bundles.claims.owners
        near = self._bereft.copy()
        near[owners[np.isin(people, people[changed[owners]])]] = True
        return near & placed


def _gains_from_vanished(model: Encoding, earlier: Timetable, settled: Search) -> np.ndarray:
    """For each track and day, how much less it would cost if a meeting that left the load were still there.

    An earlier result does not say whose that meeting was, but the window that it leaves does.
    """
    problem, grid = model.problem, model.problem.grid
    held = Counter(meeting.element for meeting in earlier.meetings)
    gone = {
        key for key, times in held.items() if key not in problem.element or times > problem.element[key].count
    }
    days, table = settled.state.days.reshape(-1, settled.calendar.days), settled.tracks.day_cost
    gains = np.zeros_like(days)
    for week, day, period in {
        each.cell for each in earlier.meetings if each.element in gone and each.cell in grid
    }:
        column = week * grid.days + day
        gain = table.take(days[:, column], mode="clip") - table.take(
            days[:, column] | 1 << period, mode="clip"
        )
        gains[:, column] = np.maximum(gains[:, column], gain)
    return gains
