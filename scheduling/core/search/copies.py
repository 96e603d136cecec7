"""Each thread works on a timetable of its own."""

import numpy as np

from scheduling.core.search import entries
from scheduling.core.search.tables import Search, Snapshot


def new_search(model: Search, random: np.random.Generator, start: Snapshot | None = None) -> Search:
    search = model.replace(state=model.state.copy())
    search.state.random = int(random.integers(1 << 62))
    if start is not None:
        entries.restore(search, start)
    return search


def snapshot(search: Search) -> Snapshot:
    return Snapshot(start=search.state.start, suite=search.state.suite).copy()
