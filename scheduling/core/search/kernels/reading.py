"""What kernels ask about days and meetings."""

from scheduling.core.search.native.jit import inlined
from scheduling.core.search.native.machine import bit_length, count_bits, lowest_bit
from scheduling.core.search.tables import EVERY_CLASS, NOWHERE, Search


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
def held_in(search: Search, meeting: int) -> int:
    """The classes of a placed meeting."""
    return search.meetings.classes[meeting] & search.calendar.classes_at[search.state.cell[meeting]]


@inlined
def is_held(search: Search, meeting: int, classes: int) -> bool:
    """Whether it is placed, and counts for a constraint on these classes."""
    return is_placed(search, meeting) and (classes == EVERY_CLASS or held_in(search, meeting) & classes != 0)


@inlined
def share_of(search: Search, classes: int) -> int:
    share = 0
    while classes:
        lowest = lowest_bit(classes)
        share += search.calendar.shares[lowest]
        classes ^= 1 << lowest
    return share


@inlined
def lasting(search: Search, constraint: int, classes: int) -> int:
    """How many times a breach counts that lasts for these classes."""
    return share_of(search, classes) if search.constraints.in_shares[constraint] else int(classes != 0)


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
