"""The kernels that Python calls. Everything else is compiled into these."""

from scheduling.core.search.improving.anneal import Annealing, anneal_some
from scheduling.core.search.native.jit import entry
from scheduling.core.search.placing.place import Placing, place_some
from scheduling.core.search.scoring import measure_day, recount
from scheduling.core.search.state import lift, put
from scheduling.core.search.tables import NOWHERE, DayTable, Search, Snapshot


@entry
def place(search: Search, placing: Placing, steps: int) -> None:
    place_some(search, placing, steps)


@entry
def anneal(search: Search, annealing: Annealing, steps: int, temperature: float) -> None:
    anneal_some(search, annealing, steps, temperature)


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


@entry
def tabulate(table: DayTable) -> None:
    """Add one rule's cost to the table of every shape that a day can have."""
    for busy in range(len(table.cost)):
        table.cost[busy] += table.weight * max(0, measure_day(table.kind, table.settings, busy, table.closed))
