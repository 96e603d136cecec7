"""Carry a problem over to another grid, and say what that strands."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import Any, NamedTuple, Self

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element
from scheduling.core.new_cells import Meant, NewCells, gaps, period_meant
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.base import name_meeting
from scheduling.core.rules.parameters import Type
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import PREFERRED_KEY, RoomClosed
from scheduling.core.term_weeks import EVERY_WEEK, listed_bits, week_numbers
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting
from scheduling.core.turns import turns_of


@dataclass(frozen=True)
class GridChange:
    old: Grid
    new: Grid
    days: Mapping[int, int]
    """For each old day that stays, its new index."""
    periods: Mapping[int, int]
    scales_counts: bool = True
    """Whether a week keeps its number of lessons when the cycle changes. If not, the cycle does."""

    @classmethod
    def in_place(cls, old: Grid, new: Grid) -> Self:
        """Every day and period keeps its number. Any new ones come last."""
        days, periods = ({each: each for each in range(count)} for count in (old.days, old.periods))
        return cls(old, new, days, periods)

    @cached_property
    def new_cells(self) -> NewCells:
        days = gaps(self.days, self.old.days, self.new.days)
        periods = gaps(self.periods, self.old.periods, self.new.periods)
        return NewCells(self.old, self.days, self.periods, days, periods)

    @cached_property
    def moves_cells(self) -> bool:
        return any(self.cells(cell) != [cell] for cell in self.old.cells())

    def weeks(self, week: int) -> range:
        """A longer cycle repeats the weeks of the shorter."""
        return range(week, self.new.weeks, self.old.weeks)

    def cells(self, cell: Cell) -> list[Cell]:
        if cell.day not in self.days or cell.period not in self.periods:
            return []
        return [Cell(week, self.days[cell.day], self.periods[cell.period]) for week in self.weeks(cell.week)]


class Consequence(NamedTuple):
    title: str
    items: Sequence[str]


def regrid(problem: Problem, change: GridChange) -> tuple[Problem, list[Consequence]]:
    """Rules and pins stay with their days and periods, wherever those now stand."""
    carrier = _Carrier(problem, change)
    elements = {each.id: carrier.element(each) for each in problem.elements}
    after = replace(
        problem,
        grid=change.new,
        elements=tuple(elements.values()),
        inactive_elements=tuple(map(carrier.element, problem.inactive_elements)),
        pins=tuple(carrier.pins(elements)),
        rules=tuple(map(carrier.rule, problem.rules)),
    )
    was_overfull = _overfull(problem)
    for name, periods in _overfull(after).items():
        if name not in was_overfull:
            title = _("These have more periods of lessons than the grid has cells")
            carrier.note(title, f"{name}: {periods} > {change.new.size}")
    return after, [Consequence(*each) for each in carrier.notes.items()]


def in_other_cycle(count: int, weeks: Sequence[int], old: int, new: int) -> tuple[float, tuple[int, ...]]:
    """A lesson's count, not yet rounded, and its weeks, where a cycle of `old` weeks becomes one of `new`."""
    carried = tuple(sorted(week for each in weeks for week in range(each, new, old)))
    before, after = (len(weeks), len(carried)) if carried else (old, new)
    return count * after / before, carried


def _overfull(problem: Problem) -> dict[str, int]:
    turns = turns_of(problem)
    loads = (
        (who.name, max(sum(turn.periods[each.id] for each in own) for turn in turns))
        for who, own in problem.elements_of.items()
    )
    return {name: periods for name, periods in loads if periods > problem.grid.size}


class _Carrier:
    def __init__(self, problem: Problem, change: GridChange) -> None:
        self.problem, self.change = problem, change
        self.notes: dict[str, list[str]] = {}

    def note(self, title: str, item: str) -> None:
        self.notes.setdefault(title, []).append(item)

    def element(self, element: Element) -> Element:
        old, new = self.change.old, self.change.new
        if new.periods < element.length <= old.periods:
            self.note(_("These lessons will be longer than a day, and cannot be placed"), element.label)
        if old.weeks == new.weeks:
            return element
        if element.weeks and new.weeks % old.weeks and self.problem.shared_term_weeks(element) != EVERY_WEEK:
            # The new cycle cannot repeat its weeks of the cycle, but its term weeks can say the same.
            allowed = sum(self.problem.term_weeks_on[week] for week in element.weeks)
            if own := week_numbers(allowed & listed_bits(element.term_weeks)):
                element = replace(element, weeks=(), term_weeks=own)
        exact, weeks = in_other_cycle(element.count, element.weeks, old.weeks, new.weeks)
        if element.weeks and not weeks:
            self.note(_("These lessons lose all their weeks, and may then use any"), element.label)
        count = element.count
        if self.change.scales_counts:
            before, after = old.weeks, new.weeks
            if self.problem.shared_term_weeks(element) != EVERY_WEEK:
                before = len(self._usable(element, old.weeks)) or 1
                after = len(self._usable(replace(element, weeks=weeks), new.weeks)) or 1
                exact = element.count * after / before
            count = ceil(exact)
            if count * before != element.count * after:
                title = _(
                    "These lessons cannot keep their frequency in the new cycle, and get the count shown"
                )
                self.note(title, f"{element.label}: {count}")
        return replace(element, weeks=weeks, count=count)

    def _usable(self, element: Element, cycle: int) -> list[int]:
        """The weeks of a cycle on which a lesson's term weeks fall. If it lists none, that is all of them."""
        shared = self.problem.shared_term_weeks(element)
        if shared == EVERY_WEEK:
            return list(range(cycle))
        span = replace(self.problem.span, weeks=self.problem.span.weeks or shared.bit_length())
        falling = span.on_each_cycle_week(cycle)
        return [week for week in element.weeks or range(cycle) if shared & falling[week]]

    def pins(self, elements: Mapping[str, Element]) -> Iterator[Meeting]:
        room_for = Counter({key: each.count for key, each in elements.items()})
        kept: set[tuple[str, Cell]] = set()
        for pin in self.problem.pins:
            last_start = self.change.new.periods - elements[pin.element].length
            cells = [cell for cell in self._cells_of(pin) if cell.period <= last_start]
            usable = self._usable(elements[pin.element], self.change.new.weeks)
            cells = [cell for cell in cells if cell.week in usable]
            if cells and not (cells := [cell for cell in cells if (pin.element, cell) not in kept]):
                continue  # Its twin in another week has become the same pin.
            cells = cells[: room_for[pin.element] if self.change.scales_counts else 1]
            if not cells:
                self.note(_("These pins will be removed"), name_meeting(self.problem, pin))
            room_for[pin.element] -= len(cells)
            kept.update((pin.element, cell) for cell in cells)
            yield from (pin._replace(cell=cell) for cell in cells)

    def _cells_of(self, pin: Meeting) -> list[Cell]:
        """The pin of a lesson that lists term weeks goes with them, to whatever weeks they now fall on."""
        problem, cycle = self.problem, self.change.new.weeks
        if problem.held_all_term([pin.element]):
            return self.change.cells(pin.cell)
        held = week_numbers(problem.held_in(pin.element, pin.cell.week))
        weeks = sorted({problem.span.cycle_week(each, cycle) for each in held})
        return [
            cell._replace(week=week)
            for cell in self.change.cells(pin.cell._replace(week=0))[:1]
            for week in weeks
        ]

    def rule(self, rule: Rule) -> Rule:
        carried = carry_rule(rule, self.change)
        if rule.active and not carried.rule.active:
            title = _("These rules lose all their cells, and will be switched off")
            self.note(title, rule.sentence(self.problem))
        elif rule.active and carried.loses_some:
            self.note(_("These rules lose some of their cells"), rule.sentence(self.problem))
        return carried.rule


class CarriedRule(NamedTuple):
    rule: Rule
    loses_some: bool
    meant: set[Meant]
    """What was found of the new cells."""


def carry_rule(rule: Rule, change: GridChange) -> CarriedRule:
    """It stays with its days and periods, and takes in the new ones that it plainly means."""
    values: dict[str, Any] = {}
    moved: list[list[Any]]
    new: Mapping[Any, Meant]
    loses_some, meant = False, set[Meant]()
    for name, parameter in rule.parameters().items():
        named = getattr(rule, name)
        if parameter.type is Type.CELLS and named:
            moved = [change.cells(cell) for cell in named if cell in change.old]
            new = _new_cells(rule, named, change)
        elif parameter.type is Type.PERIODS and named:
            moved = [[change.periods[each]] if each in change.periods else [] for each in named]
            added = change.new_cells.new_periods.items()
            new = {each: period_meant(named, change.old.periods, gap, closes=False) for each, gap in added}
        else:
            continue
        kept = frozenset(each for places in moved for each in places)
        values[name] = kept and kept | {each for each in new if new[each] is Meant.YES}
        loses_some |= not all(moved)
        meant.update(new.values())
    # Naming nothing would turn "only in these cells" into "nowhere", and some periods into the whole day.
    active = rule.active and all(values.values())
    return CarriedRule(replace(rule, active=active, **values) if values else rule, loses_some, meant)


def _new_cells(rule: Rule, named: frozenset[Cell], change: GridChange) -> dict[Cell, Meant]:
    if isinstance(rule, RoomClosed) and rule.id == PREFERRED_KEY and not rule.must:
        preferred = change.new_cells.meant_by(frozenset(change.old.cells()) - named, closes=False)
        found = {cell: Meant.NO if meant is Meant.YES else Meant.YES for cell, meant in preferred}
    else:
        found = dict(change.new_cells.meant_by(named, closes=isinstance(rule, Closed | RoomClosed)))
    return {cell._replace(week=week): found[cell] for cell in found for week in change.weeks(cell.week)}


def new_cell_notes(problem: Problem, after: Problem, change: GridChange) -> list[Consequence]:
    """What the rules make of the days, periods and weeks that the grid gains. Nothing is lost by it."""
    notes: dict[str, list[str]] = {}
    for rule in problem.rules:
        carried = carry_rule(rule, change)
        titles = {
            _("These rules now take in new cells too"): Meant.YES in carried.meant,
            _("These rules border on new cells and leave them out, so look at them"): (
                Meant.PERHAPS in carried.meant
            ),
            _("These rules repeat their cells in the new weeks"): (
                change.new.weeks > change.old.weeks and hasattr(rule, "cells")
            ),
        }
        for title in (title for title, holds in titles.items() if holds and carried.rule.active):
            notes.setdefault(title, []).append(carried.rule.sentence(after))
    return [Consequence(*each) for each in notes.items()]
