"""Who has each person or room in each cell.

Where no two lessons can share a cell, a place has one entry, which is its holder. Otherwise it has a linked
list of them, whose classes of term weeks are all different. Real terms have one to three.
"""

from scheduling.core.search.native.jit import inlined, kernel
from scheduling.core.search.tables import NOBODY, Holders, Search


@inlined
def first_in_way(holders: Holders, place: int, classes: int) -> int:
    """The first entry that has the place in any of the classes, or `NOBODY`."""
    entry = holders.first[place]
    return _from_entry(holders, entry, classes) if holders.shared else entry


@inlined
def next_in_way(holders: Holders, entry: int, classes: int) -> int:
    return _from_entry(holders, holders.following[entry], classes) if holders.shared else NOBODY


@inlined
def holder_of(holders: Holders, entry: int) -> int:
    return holders.holder[entry] if holders.shared else entry


@inlined
def _from_entry(holders: Holders, entry: int, classes: int) -> int:
    while entry != NOBODY and not holders.classes[entry] & classes:
        entry = holders.following[entry]
    return entry


@inlined
def hold(search: Search, holders: Holders, place: int, holder: int, classes: int) -> None:
    if holders.shared:
        _link(search, holders, place, holder, classes)
    else:
        holders.first[place] = holder


@inlined
def release(holders: Holders, place: int, holder: int) -> None:
    if holders.shared:
        _unlink(holders, place, holder)
    else:
        holders.first[place] = NOBODY


@kernel
def _link(search: Search, holders: Holders, place: int, holder: int, classes: int) -> None:
    entry = holders.spare
    holders.spare = holders.following[entry]
    holders.holder[entry] = holder
    holders.classes[entry] = classes & search.calendar.classes_at[place % search.calendar.cells]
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
