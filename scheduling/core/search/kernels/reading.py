"""What kernels ask about days and meetings."""

from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.machine import bit_length, count_bits
from scheduling.core.search.tables import NOWHERE, Search


@inlined
def busy_on(search: Search, place: int) -> int:
    return search.state.days[place] & search.calendar.whole_day


@inlined
def before_first(busy: int) -> int:
    """The mask of the periods before the first busy one; none on a free day."""
    return (busy & -busy) - 1 if busy else 0


@inlined
def first_to_last(busy: int) -> int:
    return (1 << bit_length(busy)) - (busy & -busy) if busy else 0


@inlined
def count_windows(busy: int, closed: int) -> int:
    return count_bits(first_to_last(busy) & ~busy & ~closed)


@inlined
def is_placed(search: Search, meeting: int) -> bool:
    return search.state.cell[meeting] != NOWHERE


@inlined
def day(search: Search, meeting: int) -> int:
    return search.calendar.day_of[search.state.cell[meeting]]


@inlined
def period(search: Search, meeting: int) -> int:
    return search.calendar.period_of[search.state.cell[meeting]]


@inlined
def end(search: Search, meeting: int) -> int:
    """The cell after its last."""
    return search.state.cell[meeting] + search.meetings.length[meeting]


@inlined
def periods_mask(search: Search, meeting: int) -> int:
    return ((1 << search.meetings.length[meeting]) - 1) << period(search, meeting)


@inlined
def pause(search: Search, one: int, other: int) -> int:
    cell = search.state.cell
    return max(cell[one] - end(search, other), cell[other] - end(search, one))


@inlined
def room(search: Search, meeting: int) -> int:
    return search.rooms.suite_name[search.state.suite[meeting]]
