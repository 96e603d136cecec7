"""Each thread works on a timetable of its own."""

import numpy as np

from scheduling.core.search.native.jit import entry
from scheduling.core.search.scoring import recount
from scheduling.core.search.state import lift, put
from scheduling.core.search.tables import NOWHERE, Search, Snapshot


def new_search(model: Search, random: np.random.Generator, start: Snapshot | None = None) -> Search:
    search = model.replace(state=model.state.copy())
    search.state.random = int(random.integers(1 << 62))
    if start is not None:
        restore(search, start)
    return search


@entry
def restore(search: Search, snapshot: Snapshot) -> None:
    """Make the timetable the snapshot's, and count its cost."""
    for bundle in range(search.bundles.count):
        if search.state.start[bundle] != NOWHERE:
            lift(search, bundle)
    for meeting in range(len(snapshot.suite)):
        search.state.suite[meeting] = snapshot.suite[meeting]
    for bundle in range(search.bundles.count):
        if snapshot.start[bundle] != NOWHERE:
            put(search, bundle, snapshot.start[bundle])
    recount(search)


def snapshot(search: Search) -> Snapshot:
    return Snapshot(start=search.state.start, suite=search.state.suite).copy()
