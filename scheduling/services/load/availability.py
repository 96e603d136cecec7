"""Painted availability. It is no more than a view of the rules on one teacher, group or room."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple, TypeGuard

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling import models
from scheduling.core.grid import Cell, Grid
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule, Scope, Target
from scheduling.core.rules.when import Closed, OnlyIn
from scheduling.core.rules.where import PREFERRED_KEY, RoomClosed
from scheduling.models.base import NamedRow
from scheduling.services.bridge.rule_rows import add_rule, core_rule, save_rule
from scheduling.services.transactions.lock import StaleEditError, require_version
from scheduling.services.transactions.recording import changing, recording

Painted = Closed | OnlyIn | RoomClosed


class Mark(StrEnum):
    """Where marks overlap, the earliest shows."""

    CLOSED = "closed"
    AVOID = "avoid"
    PREFER = "prefer"


# Among the default rules, these weigh more than a teacher's window and less than a group's.
WEIGHTS = {Mark.CLOSED: None, Mark.AVOID: 50, Mark.PREFER: 10}


class Layer(NamedTuple):
    """A stored rule, as the cells that it marks."""

    row: models.Rule
    rule: Painted
    mark: Mark
    cells: frozenset[Cell]


class Availability(NamedTuple):
    layers: Sequence[Layer]

    @property
    def marks(self) -> dict[Cell, Mark]:
        return {
            cell: mark
            for mark in reversed(Mark)
            for layer in self.layers
            if layer.mark is mark
            for cell in layer.cells
        }

    @property
    def stamp(self) -> str:
        return ",".join(f"{layer.row.pk}.{layer.row.version}" for layer in self.layers)


def own_scope(owner: NamedRow) -> Scope:
    names = (owner.name,)
    if isinstance(owner, models.Teacher):
        return Scope(Target.TEACHERS, teachers=names)
    if isinstance(owner, models.Group):
        return Scope(Target.GROUPS, groups=names)
    return Scope(Target.ROOMS, rooms=names)


def availability_of(owner: NamedRow) -> Availability:
    scope, grid = own_scope(owner), owner.term.grid
    rows = owner.term.rules.filter(active=True, kind__in=[Closed.kind, OnlyIn.kind, RoomClosed.kind])
    layers = []
    for row in rows.filter(scope__target=scope.target.value):
        if row.scope.get(scope.target) == [owner.name] and _is_own(rule := core_rule(row), scope):
            cells = _flipped(rule, rule.cells, grid)
            layers.append(Layer(row, rule, _mark_of(rule), frozenset(filter(grid.__contains__, cells))))
    return Availability(layers)


def paint_availability(owner: NamedRow, marks: Mapping[Cell, Mark], *, stamp: str) -> None:
    """Change only the cells that were repainted, so that rules keep their weights and notes."""
    term = owner.term
    with recording(term, gettext_noop("Painted the availability of %(name)s"), name=owner.name):
        require_version(owner, None)
        before = availability_of(owner)
        if before.stamp != stamp:
            message = _("Someone else has changed these rules in the meantime. Reload to see their change.")
            raise StaleEditError(message, code="stale")
        shown, grid = before.marks, term.grid
        repainted = {cell for cell in grid.cells() if marks.get(cell) != shown.get(cell)}
        for mark in Mark:
            added = frozenset(cell for cell in repainted if marks.get(cell) == mark)
            for layer in (each for each in before.layers if each.mark is mark):
                cells, added = layer.cells - repainted | added, frozenset()
                if cells != layer.cells:
                    _repaint(layer, cells, term)
            if added:
                add_rule(term, _new_rule(own_scope(owner), mark, added, grid))


def rules_about(owner: NamedRow, problem: Problem) -> Iterator[Rule]:
    """The rules in force that cover all of the owner: their own, and those for many or for everyone."""
    target = own_scope(owner).target
    for rule in problem.rules:
        for_all = isinstance(rule, Closed) and rule.scope == Scope()
        if rule.active and (for_all or (rule.scope.target is target and _covers(rule.scope, owner, problem))):
            yield rule


def closed_by(rules: Sequence[Rule]) -> set[Cell]:
    """The cells that the musts among `rules_about` close, whatever the lesson."""
    return {
        cell
        for rule in rules
        if isinstance(rule, Closed | RoomClosed) and rule.must and not rule.scope.narrows_lessons
        for cell in rule.cells
    }


def _covers(scope: Scope, owner: NamedRow, problem: Problem) -> bool:
    if isinstance(owner, models.Group):
        named = problem.group if scope.groups is None else scope.groups
        parts = set(problem.smallest_parts.get(owner.name, ()))
        within: list[Iterable[str]] = [named]
        if scope.department:
            within.append([each.name for each in problem.groups if each.department == scope.department])
        return all(
            parts <= {part for name in names for part in problem.smallest_parts.get(name, ())}
            for names in within
        )
    names = getattr(scope, scope.target)
    return (names is None or owner.name in names) and scope.department in (
        "",
        getattr(owner, "department", ""),
    )


def _is_own(rule: Rule, scope: Scope) -> TypeGuard[Painted]:
    """A must of "only these cells" is none of the three marks."""
    return rule.scope == scope and not (isinstance(rule, OnlyIn) and rule.must)


def _mark_of(rule: Painted) -> Mark:
    if rule.must:
        return Mark.CLOSED
    return Mark.PREFER if isinstance(rule, OnlyIn) or rule.id == PREFERRED_KEY else Mark.AVOID


def _flipped(rule: Painted, cells: frozenset[Cell], grid: Grid) -> frozenset[Cell]:
    """From the cells that a rule names to those that it marks, and back."""
    names_the_rest = isinstance(rule, RoomClosed) and _mark_of(rule) is Mark.PREFER
    return frozenset(grid.cells()) - cells if names_the_rest else cells


def _repaint(layer: Layer, cells: frozenset[Cell], term: models.Term) -> None:
    if cells:
        save_rule(layer.row, replace(layer.rule, cells=_flipped(layer.rule, cells, term.grid)))
    else:
        with changing(term):
            layer.row.delete()


def _new_rule(scope: Scope, mark: Mark, cells: frozenset[Cell], grid: Grid) -> Rule:
    weight = WEIGHTS[mark]
    if scope.target is not Target.ROOMS:
        return (OnlyIn if mark is Mark.PREFER else Closed)(scope=scope, cells=cells, weight=weight)
    rule = RoomClosed(scope=scope, cells=cells, weight=weight, id=PREFERRED_KEY * (mark is Mark.PREFER))
    return replace(rule, cells=_flipped(rule, cells, grid))
