"""Tables of what every shape of a day costs, so that a move looks the wishes on a day up."""

from collections.abc import Mapping

import numpy as np

from scheduling.core.search.encode.demands import Demand
from scheduling.core.search.native.jit import entry
from scheduling.core.search.scoring import measure_day
from scheduling.core.search.tables import DayTable

# Beyond this size the tables would no longer stay in the processor's cache.
MOST_ENTRIES = 1 << 20
# The high bits of a day that has no table. They lead past the end, to a cost of 0.
NO_TABLE = 1 << 61


@entry
def add_day_costs(table: DayTable) -> None:
    """Add one rule's cost to the table of every shape that a day can have."""
    for busy in range(len(table.cost)):
        table.cost[busy] += table.weight * max(0, measure_day(table.kind, table.settings, busy, table.closed))


class DayCosts:
    def __init__(self, periods: int) -> None:
        self._size = 1 << periods
        self._tables: list[np.ndarray] = []
        self._first_entry: dict[tuple[frozenset[tuple[Demand, int]], int], int] = {}

    def tabulate(self, wishes: Mapping[Demand, int], closed_masks: list[int]) -> list[int] | None:
        """For each day, where its table begins. `None` if there is no space for the tables."""
        profile = frozenset(wishes.items())
        missing = [
            closed for closed in dict.fromkeys(closed_masks) if (profile, closed) not in self._first_entry
        ]
        if (len(self._tables) + len(missing)) * self._size > MOST_ENTRIES:
            return None
        for closed in missing:
            self._first_entry[profile, closed] = len(self._tables) * self._size
            self._tables.append(cost := np.zeros(self._size, np.int64))
            for (kernel, settings, _must), weight in wishes.items():
                add_day_costs(
                    DayTable(kind=kernel.number, settings=settings, weight=weight, closed=closed, cost=cost)
                )
        return [self._first_entry[profile, closed] for closed in closed_masks]

    def joined(self) -> np.ndarray:
        return np.concatenate([*self._tables, np.zeros(1, np.int64)])
