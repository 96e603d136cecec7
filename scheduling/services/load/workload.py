"""How busy each teacher and group is, quickly enough to follow every edit of a large term."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from threading import Lock
from typing import Any
from uuid import UUID

from cachetools import LRUCache
from django.db.models import F, QuerySet, Sum

from scheduling.core.analysis import Loads, counted_loads, loads_of_parts
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import week_numbers
from scheduling.core.turns import peak_loads, weeks_of_turns
from scheduling.models import Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.load.tallies import (
    Tally,
    difference_made,
    lessons_around,
    periods_by_member,
    tally_of,
)
from scheduling.services.load.turn_tallies import TurnTally, at_peak, in_turn, timetabled_elements
from scheduling.services.transactions.checkpoints import Checkpoint, checkpoint_of, rows_since
from scheduling.services.transactions.journal import RowChange
from scheduling.services.transactions.lock import read_undisturbed

REMEMBERED_TERMS = 4


@dataclass(frozen=True)
class Workload(Loads):
    part_loads: Counter[str]
    """As `teacher_peaks`, for the smallest parts of groups."""
    teacher_peaks: Mapping[str, int]
    """Each teacher's periods in whichever turn of the cycle is busiest for that teacher."""
    groups: Problem
    """Holds nothing but the groups."""
    group_names: dict[int, str]
    tally: Tally | TurnTally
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
    if _lists_term_weeks(term):
        return peak_loads(cached_problem(term), lambda each: each.rooms)
    return _by_name(periods_by_member(term, "rooms"), term.rooms.all())


def subject_workload(term: Term) -> dict[str, int]:
    if _lists_term_weeks(term):
        return peak_loads(cached_problem(term), lambda each: [each.subject])
    lessons = term.elements.filter(active=True).order_by()
    return dict(lessons.values_list("subject").annotate(periods=Sum(F("count") * F("length"))))


def _lists_term_weeks(term: Term) -> bool:
    return any(
        rows.exclude(term_weeks=[]).exists() for rows in (term.groups, term.elements.filter(active=True))
    )


def _turn_by_turn(term: Term, known: Workload | None, rows: Sequence[RowChange]) -> Workload:
    if known and isinstance(known.tally, TurnTally) and rows and not any(map(_reaches_other_lessons, rows)):
        groups, names = known.groups, known.group_names
        gone, come = (timetabled_elements(side.values()) for side in lessons_around(term, rows))
        tally = known.tally.changed(groups, gone, come)
    else:
        problem, names = cached_problem(term), _group_names(term)
        groups = Problem(problem.grid, groups=problem.groups, span=problem.span)
        tally = TurnTally({}, {}, {}).changed(groups, (), problem.elements)
    at = tally.busiest_turn()
    return Workload(
        counted_loads(groups, in_turn(tally.parts, at)),
        in_turn(tally.teachers, at),
        term_weeks=week_numbers(weeks_of_turns(groups)[at]),
        part_loads=at_peak(tally.parts),
        teacher_peaks=at_peak(tally.teachers),
        groups=groups,
        group_names=names,
        tally=tally,
        stamp=term.stamp,
        checkpoint=checkpoint_of(term),
    )


def _reaches_other_lessons(row: RowChange) -> bool:
    is_renamed = "name" in row.before and "name" in row.after
    return row.table in ("term", "group") or (row.table == "teacher" and is_renamed)


def _caught_up(term: Term, known: Workload | None) -> Workload:
    rows = rows_since(term, known.checkpoint) if known else []
    # Finding that no lesson lists weeks takes a look at each, so the history is asked first.
    may_list = any(row.after.get("term_weeks") or row.before.get("active") is False for row in rows)
    if (may_list or not known or not rows or known.term_weeks) and _lists_term_weeks(term):
        return _turn_by_turn(term, known, rows)
    if known and known.term_weeks:
        known = None
    if known and isinstance(known.tally, Tally) and rows:
        made = difference_made(term, rows)
        tally = Tally(known.tally.teachers + made.teachers, known.tally.groups + made.groups)
    else:
        tally = made = tally_of(term)
    regrouped = any({*row.before, *row.after} & {"name", "parts"} for row in rows if row.table == "group")
    if known and rows and not regrouped:
        groups, names, part_loads = known.groups, known.group_names, known.part_loads
    else:
        groups, names = LoadReader(term).groups_alone(), _group_names(term)
        part_loads, made = Counter(), tally
    taught = ((map(names.__getitem__, ids), n) for ids, n in made.groups.items())
    part_loads = part_loads + loads_of_parts(groups, taught)
    teachers = _by_name(tally.teachers, term.teachers.all())
    loads = counted_loads(groups, part_loads), teachers
    return Workload(*loads, part_loads, teachers, groups, names, tally, term.stamp, checkpoint_of(term))


def _group_names(term: Term) -> dict[int, str]:
    return dict(term.groups.order_by().values_list("pk", "name"))


def _by_name(periods: Counter[int], rows: QuerySet[Any]) -> dict[str, int]:
    return {name: periods[pk] for pk, name in rows.order_by().values_list("pk", "name") if pk in periods}
