"""Small changes to a problem, as data. Each holds what was there before, so it can be undone."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import TypeVar

from scheduling.core.cell_names import name_cells
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Room
from scheduling.core.problem import Problem
from scheduling.core.regridding import GridChange, carry_rule
from scheduling.core.rules import Rule
from scheduling.core.rules.base import name_meeting
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext
from scheduling.core.timetable import Meeting

Item = TypeVar("Item")


@dataclass(frozen=True)
class ChangeRule:
    """Open cells, ease a limit, allow a room, or turn a must into a wish."""

    before: Rule
    after: Rule

    def apply(self, problem: Problem) -> Problem:
        return replace(problem, rules=_exchanged(problem.rules, self.before, self.after))

    def sentence(self, problem: Problem) -> str:
        before, after = self.before, self.after
        words = {"rule": before.sentence(problem).removesuffix("."), "demand": after.demand(problem)}
        cells: frozenset[Cell] = getattr(before, "cells", frozenset()) ^ getattr(after, "cells", frozenset())
        if cells:
            return _("Open %(cells)s in the rule “%(rule)s”.") % {
                **words,
                "cells": name_cells(problem.grid, cells),
            }
        if not after.active:
            return _("Switch off the rule “%(rule)s”.") % words
        if before.must and not after.must:
            return _("Make the rule “%(rule)s” a wish.") % words
        return _("Ease the rule “%(rule)s” to “%(demand)s”.") % words


@dataclass(frozen=True)
class ChangeLesson:
    """Give a lesson another teacher, one more room, or any week."""

    before: Element
    after: Element

    def apply(self, problem: Problem) -> Problem:
        return replace(problem, elements=_exchanged(problem.elements, self.before, self.after))

    def sentence(self, problem: Problem) -> str:
        before, after = self.before, self.after
        if before.teachers != after.teachers:
            return _("Give %(lesson)s to %(teacher)s.") % {
                "lesson": before.label,
                "teacher": listed(after.teachers),
            }
        if before.weeks != after.weeks:
            return _("Let %(lesson)s be held in any week.") % {"lesson": before.label}
        return _("Allow %(room)s for %(lesson)s.") % {"lesson": before.label, "room": after.rooms[-1]}


@dataclass(frozen=True)
class Rehouse:
    """Let several lessons ask for another kind of room, or use some more rooms."""

    lessons: tuple[Element, ...]
    kind: str = ""
    rooms: tuple[str, ...] = ()

    def rehoused(self, lesson: Element) -> Element:
        return replace(lesson, rooms=(*lesson.rooms, *self.rooms), room_kind=self.kind or lesson.room_kind)

    def apply(self, problem: Problem) -> Problem:
        if self.kind and all(room.kind != self.kind for room in problem.rooms):
            raise _stale()
        after = map(self.rehoused, self.lessons)
        return replace(problem, elements=_all_exchanged(problem.elements, self.lessons, after))

    def sentence(self, problem: Problem) -> str:
        names = dict.fromkeys(each.subject or each.label for each in self.lessons)
        lessons = ngettext("%(n)d lesson (%(names)s)", "%(n)d lessons (%(names)s)", len(self.lessons))
        words = {
            "lesson": lessons % {"n": len(self.lessons), "names": listed(list(names))},
            "room": listed(self.rooms),
            "kind": self.kind,
            "old": self.lessons[0].room_kind,
        }
        if self.kind:
            return _("Hold %(lesson)s in rooms of the kind “%(kind)s” instead of “%(old)s”.") % words
        return _("Allow %(room)s for %(lesson)s.") % words


@dataclass(frozen=True)
class ChangeRooms:
    """Give rooms another kind, or more seats."""

    before: tuple[Room, ...]
    after: tuple[Room, ...]

    def apply(self, problem: Problem) -> Problem:
        return replace(problem, rooms=_all_exchanged(problem.rooms, self.before, self.after))

    def sentence(self, problem: Problem) -> str:
        new = self.after[0]
        words = {"rooms": listed(list(map(_described, self.before))), "kind": new.kind, "n": new.seats}
        if new.kind != self.before[0].kind:
            return _("Change the kind of %(rooms)s to “%(kind)s”.") % words
        return _("Enlarge or replace %(rooms)s, so as to seat %(n)d.") % words


@dataclass(frozen=True)
class AddRooms:
    """Rooms that are all alike. The office has yet to find them, and to give them their names."""

    rooms: tuple[Room, ...]

    def apply(self, problem: Problem) -> Problem:
        if any(room.name in problem.room for room in self.rooms):
            raise _stale()
        return replace(problem, rooms=problem.rooms + self.rooms)

    def sentence(self, problem: Problem) -> str:
        words = ngettext(
            "Add %(n)d more room: %(rooms)s.", "Add %(n)d more rooms: %(rooms)s.", len(self.rooms)
        )
        return words % {"n": len(self.rooms), "rooms": listed(list(map(_described, self.rooms)))}


@dataclass(frozen=True)
class ReleasePin:
    pin: Meeting

    def apply(self, problem: Problem) -> Problem:
        return replace(problem, pins=_exchanged(problem.pins, self.pin))

    def sentence(self, problem: Problem) -> str:
        known = self.pin.element in problem.element
        return _("Release the pin of %(lesson)s.") % {
            "lesson": name_meeting(problem, self.pin) if known else f"#{self.pin.element}"
        }


@dataclass(frozen=True)
class AddPeriods:
    """Lengthen every day. A day that is closed to its end stays so."""

    number: int = 1

    def apply(self, problem: Problem) -> Problem:
        change = self.change_of(problem.grid)
        rules = tuple(carry_rule(rule, change).rule for rule in problem.rules)
        return replace(problem, grid=change.new, rules=rules)

    def change_of(self, grid: Grid) -> GridChange:
        return GridChange.in_place(grid, self.lengthened(grid))

    def lengthened(self, grid: Grid) -> Grid:
        names = (name for number in count(grid.periods + 1) if (name := str(number)) not in grid.period_names)
        return replace(grid, period_names=(*grid.period_names, *islice(names, self.number)))

    def sentence(self, problem: Problem) -> str:
        words = ngettext("Add %(n)d period to the day.", "Add %(n)d periods to the day.", self.number)
        sentences = [words % {"n": self.number}]
        if carried := sum(
            rule.active and rule != new
            for rule, new in zip(problem.rules, self.apply(problem).rules, strict=True)
        ):
            words = ngettext(
                "%(n)d rule that runs to the end of a day takes in the new time.",
                "%(n)d rules that run to the end of a day take in the new time.",
                carried,
            )
            sentences.append(words % {"n": carried})
        return " ".join(sentences)


@dataclass(frozen=True)
class Several:
    """Changes that work only together. Each starts from what those before it have left."""

    steps: tuple["Fix", ...]

    def apply(self, problem: Problem) -> Problem:
        for step in self.steps:
            problem = step.apply(problem)
        return problem

    def sentence(self, problem: Problem) -> str:
        sentences = []
        for step in self.steps:
            sentences.append(step.sentence(problem))
            problem = step.apply(problem)
        return " ".join(sentences)


Fix = ChangeRule | ChangeLesson | Rehouse | ChangeRooms | AddRooms | ReleasePin | AddPeriods | Several
Ladder = Iterator[Fix]
"""Ever larger changes of one sort. The first that works is the one to offer."""


def _described(room: Room) -> str:
    seats = room.seats and ngettext("%(n)d seat", "%(n)d seats", room.seats) % {"n": room.seats}
    details = ", ".join(each for each in (room.kind, seats) if each)
    return f"{room.name} ({details})" if details else room.name


def _stale() -> InputError:
    return InputError(_("The load or the rules have changed since this fix was proposed."))


def _all_exchanged(items: tuple[Item, ...], old: Sequence[Item], new: Iterable[Item]) -> tuple[Item, ...]:
    if not set(old) <= set(items):
        raise _stale()
    changed = dict(zip(old, new, strict=True))
    return tuple(changed.get(item, item) for item in items)


def _exchanged(items: tuple[Item, ...], old: Item, *new: Item) -> tuple[Item, ...]:
    if old not in items:
        raise _stale()
    return tuple(each for item in items for each in (new if item == old else (item,)))
