"""A record with every kind of field."""

from scheduling.core.search.native.records import Constant, IntLists, Ints, Longs, LongTable, Record


class Counter(Record):
    value: int = 0


class Shelf(Record):
    limit: Constant
    counter: Counter
    small: Ints
    large: Longs
    table: LongTable
    lists: IntLists


def new_shelf(**changes):
    fields = {
        "limit": 7,
        "counter": Counter(),
        "small": [-1, 2, 3],
        "large": [1 << 40, 0],
        "table": [[1, 2, 3], [4, 5, 6]],
        "lists": [[1], [], [2, 3]],
    }
    return Shelf(**fields | changes)
