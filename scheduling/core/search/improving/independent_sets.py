"""Split a timetable into parts that share no person, room or rule: theorem 3, with rooms and rules."""

import numpy as np

from scheduling.core.search.tables import Search

# A thread with a larger share than this, against an even split, would hold the others back.
_MOST_UNEVEN = 1.2


def sets_for_threads(search: Search, movable: np.ndarray, threads: int) -> list[np.ndarray] | None:
    """For each thread, a mask of bundles. `None` if the independent sets cannot be dealt out evenly."""
    labels = _independent_sets(search)
    sizes = np.bincount(labels[movable], minlength=len(labels))
    loads, thread_of = np.zeros(threads, int), np.zeros(len(labels), int)
    for label in np.argsort(-sizes)[: np.count_nonzero(sizes)]:
        thread_of[label] = loads.argmin()
        loads[thread_of[label]] += sizes[label]
    if not loads.min() or loads.max() > _MOST_UNEVEN * loads.mean():
        return None
    return [movable & (thread_of[labels] == thread) for thread in range(threads)]


def _independent_sets(search: Search) -> np.ndarray:
    """For each bundle, the lowest bundle that it is linked to."""
    bundles, rooms, cells = search.bundles, search.rooms, search.calendar.cells
    sizes = [
        bundles.count,
        len(search.state.people.first) // cells,
        search.constraints.count,
        len(rooms.price),
    ]
    person, constraint, menu, suite = np.cumsum(sizes)
    room = suite + len(rooms.suite_name)
    real = rooms.suite_rooms.sizes[rooms.choices.items] > 0
    ones, others = np.concatenate(
        [
            (bundles.claims.owners, person + bundles.claims.items // cells),
            (bundles.constraints.owners, constraint + bundles.constraints.items),
            (rooms.bundle, menu + rooms.menu),
            (menu + rooms.choices.owners[real], suite + rooms.choices.items[real]),
            (suite + rooms.suite_rooms.owners, room + rooms.suite_rooms.items // cells),
        ],
        axis=1,
    )
    labels = np.arange(room + len(search.state.rooms.first) // cells)
    while (labels[ones] != labels[others]).any():
        ends = labels[ones], labels[others]
        np.minimum.at(labels, np.maximum(*ends), np.minimum(*ends))
        while (labels != labels[labels]).any():
            labels = labels[labels]
    return labels[: bundles.count]
