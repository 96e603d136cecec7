"""Spell rules as FET's constraints, by the same table that reads them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from functools import cache
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.rules import Family, Rule, Scope, Target
from scheduling.core.rules.when import Closed, StartsIn
from scheduling.core.rules.where import InRooms
from scheduling.formats.fet.document import Tags
from scheduling.formats.fet.export.activities import Activity
from scheduling.formats.fet.rows import ConstraintType
from scheduling.formats.fet.table import MUST_PERCENT, ROWS

# How a wish is priced makes no difference to what is asked.
_PRICING = ("once",)


class Constraint(NamedTuple):
    tag: str
    tags: Tags
    in_space: bool


def spell(rule: Rule, problem: Problem, more: Tags = ()) -> list[Constraint] | None:
    """The constraints that say the rule, or `None` if there are none that can."""
    for row in _rows_for(type(rule)):
        if (values := _values(row, rule, problem)) is None:
            continue
        if (covers := row.cover.write(rule.scope, problem)) is not None:
            weight = [("Weight_Percentage", f"{MUST_PERCENT if rule.weight is None else rule.weight:g}")]
            rest = [*values, *more, *unusual(active=rule.active, comments=rule.note)]
            return [
                Constraint(row.tag, [*weight, *each, *rest], rule.family is Family.WHERE) for each in covers
            ]
    return None


def unusual(*, active: bool, comments: str = "") -> Tags:
    """FET takes a row to be active and to have no comment, and a large file is far smaller for that."""
    return [*[("Active", False)] * (not active), *[("Comments", comments)] * bool(comments)]


@cache
def _rows_for(kind: type[Rule]) -> list[ConstraintType]:
    return [row for row in ROWS if row.kind is kind and row.written]


def _values(row: ConstraintType, rule: Rule, problem: Problem) -> Tags | None:
    unspelt = rule.parameters().keys() - {*row.fields, *_PRICING}
    if any(getattr(rule, each.name) != each.default for each in fields(rule) if each.name in unspelt):
        return None
    tags: list[tuple[str, str | int | bool | Tags]] = []
    for name, field in row.fields.items():
        if (written := field.write(getattr(rule, name), problem.grid)) is None:
            return None
        earlier = dict(tags)
        if any(earlier.get(tag, value) != value for tag, value in written):
            return None  # Two parameters share one tag, and differ.
        tags += [each for each in written if each[0] not in earlier]
    return tags


def merged(rules: Iterable[Closed], problem: Problem) -> Iterator[tuple[Closed, list[str]]]:
    """FET reads only one list of breaks, and one of unavailable times for each teacher or set of students.

    Each comes with the ids of the rules that are in it.
    """
    ids: dict[Scope, list[str]] = defaultdict(list)
    first: dict[Scope, Closed] = {}
    cells: dict[Scope, set[Cell]] = defaultdict(set)
    for rule in sorted(rules, key=lambda rule: not rule.active):
        for scope in _one_by_one(rule.scope, problem):
            if first.setdefault(scope, rule).active == rule.active:
                cells[scope] |= rule.cells
                ids[scope].append(rule.id)
    for scope, rule in first.items():
        yield replace(rule, scope=scope, cells=frozenset(cells[scope])), ids[scope]


def _one_by_one(scope: Scope, problem: Problem) -> list[Scope]:
    if scope.target is Target.TEACHERS:
        names = problem.teacher if scope.teachers is None else scope.teachers
        return [replace(scope, teachers=(name,)) for name in names]
    if scope.target is Target.GROUPS:
        return [
            replace(scope, groups=(name,))
            for name in (problem.group if scope.groups is None else scope.groups)
        ]
    return [scope]


def locks(activity: Activity, problem: Problem) -> Iterator[Constraint]:
    """A pin is locked permanently, so that FET's "unlock" frees only the rest."""
    if meeting := activity.meeting:
        scope, permanence = Scope(elements=(activity.id,)), [("Permanently_Locked", activity.pin is not None)]
        yield from spell(StartsIn(scope=scope, cells=frozenset([meeting.cell])), problem, permanence) or ()
        if meeting.room:
            more = [*real_rooms(meeting.real_rooms), *permanence]
            yield from spell(InRooms(scope=scope, rooms=(meeting.room,)), problem, more) or ()


def real_rooms(names: tuple[str, ...]) -> Tags:
    return [("Number_of_Real_Rooms", len(names)), *(("Real_Room", name) for name in names)] if names else []
