"""How busy each teacher and group is, quickly enough to follow every edit of a large term."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from scheduling.core.analysis import Loads, counted_loads, loads_of_parts
from scheduling.models import Term
from scheduling.services.changes import locked
from scheduling.services.history.marks import Mark, mark_of, rows_since
from scheduling.services.nesting import Nesting, read_nesting
from scheduling.services.tallies import Tally, difference_made, periods_by_member, tally_of

REMEMBERED_TERMS = 4


@dataclass(frozen=True)
class TermLoads(Loads):
    part_loads: Counter[str]
    nesting: Nesting
    tally: Tally
    stamp: str
    mark: Mark | None

    def of_group(self, name: str) -> int:
        """Any group's or subgroup's: that of its busiest part."""
        parts = self.nesting.problem.smallest_parts.get(name, ())
        return max((self.part_loads[part] for part in parts), default=0)


@dataclass
class _Memory:
    latest: TermLoads | None = None


def loads_of(term: Term) -> TermLoads:
    """The same figures as `analyse` gives. Each process adds them up once, and then follows the history."""
    memory = _memory_of(term.uid)
    loads = memory.latest
    if loads is None or loads.stamp != term.stamp:
        with locked(term):
            loads = memory.latest = _caught_up(term, loads)
    return loads


def room_loads(term: Term) -> dict[str, int]:
    """The periods of the lessons that ask for each room."""
    return _by_name(periods_by_member(term, "rooms"), term.rooms.all())


@lru_cache(maxsize=REMEMBERED_TERMS)
def _memory_of(_term: UUID) -> _Memory:
    return _Memory()


def _caught_up(term: Term, known: TermLoads | None) -> TermLoads:
    rows = rows_since(term, known.mark) if known else []
    if known and rows:
        made = difference_made(term, rows)
        tally = Tally(known.tally.teachers + made.teachers, known.tally.groups + made.groups)
    else:
        tally = made = tally_of(term)
    regrouped = any({*row.before, *row.after} & {"name", "parts"} for row in rows if row.table == "group")
    if known and rows and not regrouped:
        nesting = known.nesting
        part_loads = known.part_loads + _part_loads(nesting, made)
    else:
        nesting = read_nesting(term)
        part_loads = _part_loads(nesting, tally)
    group_loads = counted_loads(nesting.problem, part_loads)
    teacher_loads = _by_name(tally.teachers, term.teachers.all())
    return TermLoads(group_loads, teacher_loads, part_loads, nesting, tally, term.stamp, mark_of(term))


def _part_loads(nesting: Nesting, tally: Tally) -> Counter[str]:
    taught = ((map(nesting.names.__getitem__, ids), n) for ids, n in tally.groups.items())
    return loads_of_parts(nesting.problem, taught)


def _by_name(periods: Counter[int], rows: QuerySet[Any]) -> dict[str, int]:
    return {name: periods[pk] for pk, name in rows.order_by().values_list("pk", "name") if pk in periods}
