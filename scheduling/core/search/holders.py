"""Who has each person or room in each cell.

Where no two lessons can share a cell, a place names its one holder. Otherwise it begins a linked
list of entries, whose classes of term weeks are all different. Real terms have one to three.
"""

from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.tables import NOBODY, Holders, Search


@inlined
def note_holders(holders: Holders, place: int, classes: int, count: int) -> int:
    """Add whoever has the place in any of the classes to the `count` in `holders.found`. Return how many."""
    entry = holders.first[place]
    if not holders.shared:
        holders.found[count] = entry
        return count + (entry != NOBODY)
    while entry != NOBODY:
        holders.found[count] = holders.holder[entry]
        count += holders.classes[entry] & classes != 0
        entry = holders.following[entry]
    return count


@inlined
def hold(search: Search, holders: Holders, place: int, holder: int, classes: int) -> None:
    if holders.shared:
        _link(holders, place, holder, classes & search.calendar.classes_at[place % search.calendar.cells])
    else:
        holders.first[place] = holder


@inlined
def release(holders: Holders, place: int, holder: int) -> None:
    if holders.shared:
        _unlink(holders, place, holder)
    else:
        holders.first[place] = NOBODY


@kernel
def _link(holders: Holders, place: int, holder: int, classes: int) -> None:
    entry = holders.spare
    holders.spare = holders.following[entry]
    holders.holder[entry], holders.classes[entry] = holder, classes
    holders.following[entry] = holders.first[place]
    holders.first[place] = entry


@kernel
def _unlink(holders: Holders, place: int, holder: int) -> None:
    before, entry = NOBODY, holders.first[place]
    while holders.holder[entry] != holder:
        before, entry = entry, holders.following[entry]
    if before == NOBODY:
        holders.first[place] = holders.following[entry]
    else:
        holders.following[before] = holders.following[entry]
    holders.following[entry] = holders.spare
    holders.spare = entry
