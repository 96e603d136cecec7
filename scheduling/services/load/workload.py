"""How busy each teacher and group is, quickly enough to follow every edit of a large term."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from threading import Lock
from typing import Any
from uuid import UUID

from cachetools import LRUCache
from django.db.models import F, QuerySet, Sum

from scheduling.core.analysis import Loads, counted_loads, loads_of_parts
from scheduling.core.problem import Problem
from scheduling.models import Term
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.load.tallies import Tally, difference_made, periods_by_member, tally_of
from scheduling.services.transactions.checkpoints import Checkpoint, checkpoint_of, rows_since
from scheduling.services.transactions.lock import read_undisturbed

REMEMBERED_TERMS = 4


@dataclass(frozen=True)
class Workload(Loads):
    part_loads: Counter[str]
    groups: Problem
    """Holds nothing but the groups."""
    group_names: dict[int, str]
    tally: Tally
    stamp: str
    checkpoint: Checkpoint | None

    def of_group(self, name: str) -> int:
        """Any group's or subgroup's: that of its busiest part."""
        parts = self.groups.smallest_parts.get(name, ())
        return max((self.part_loads[part] for part in parts), default=0)


_known: LRUCache[UUID, Workload] = LRUCache(REMEMBERED_TERMS)
_lock = Lock()


def workload_of(term: Term) -> Workload:
    """The same figures as `analyse` gives. Each process adds them up once, and then follows the history."""
    with _lock:
        workload = _known.get(term.uid)
    if workload is None or workload.stamp != term.stamp:
        workload = read_undisturbed(term, partial(_caught_up, term, workload))
        with _lock:
            _known[term.uid] = workload
    return workload


def room_workload(term: Term) -> dict[str, int]:
    """The periods of the lessons that ask for each room."""
    return _by_name(periods_by_member(term, "rooms"), term.rooms.all())


def subject_workload(term: Term) -> dict[str, int]:
    lessons = term.elements.filter(active=True).order_by()
    return dict(lessons.values_list("subject").annotate(periods=Sum(F("count") * F("length"))))


def _caught_up(term: Term, known: Workload | None) -> Workload:
    rows = rows_since(term, known.checkpoint) if known else []
    if known and rows:
        made = difference_made(term, rows)
        tally = Tally(known.tally.teachers + made.teachers, known.tally.groups + made.groups)
    else:
        tally = made = tally_of(term)
    regrouped = any({*row.before, *row.after} & {"name", "parts"} for row in rows if row.table == "group")
    if known and rows and not regrouped:
        groups, names, part_loads = known.groups, known.group_names, known.part_loads
    else:
        groups, names = (
            LoadReader(term).groups_alone(),
            dict(term.groups.order_by().values_list("pk", "name")),
        )
        part_loads, made = Counter(), tally
    taught = ((map(names.__getitem__, ids), n) for ids, n in made.groups.items())
    part_loads = part_loads + loads_of_parts(groups, taught)
    loads = counted_loads(groups, part_loads), _by_name(tally.teachers, term.teachers.all())
    return Workload(*loads, part_loads, groups, names, tally, term.stamp, checkpoint_of(term))


def _by_name(periods: Counter[int], rows: QuerySet[Any]) -> dict[str, int]:
    return {name: periods[pk] for pk, name in rows.order_by().values_list("pk", "name") if pk in periods}
