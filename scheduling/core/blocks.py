"""The paper's algebra: compatibility, hyperelements, and the blocks that a timetable consists of."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.load import Element, Role
from scheduling.core.problem import Problem
from scheduling.core.timetable import Timetable

# The paper writes each group as the one digit of its position.
_MOST_DIGITS = 9


class Hyperelement(NamedTuple):
    """The union of some elements, as two bit sets. One element is its own hyperelement (lemma 4)."""

    teachers: int = 0
    """The paper's index."""
    groups: int = 0
    """The paper's characteristic, with a bit for each smallest part of a group."""

    def compatible(self, other: "Hyperelement") -> bool:
        return not (self.teachers & other.teachers or self.groups & other.groups)

    def joined(self, other: "Hyperelement") -> "Hyperelement":
        return Hyperelement(self.teachers | other.teachers, self.groups | other.groups)


class Positions:
    """Gives a bit to each teacher and each smallest part of a group that has lessons."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        attending = {name for element in problem.elements for name in element.groups}
        taught = {part for name in attending for part in problem.smallest_parts[name]}
        self.teachers = tuple(problem.teacher)
        self.groups = tuple(name for name in problem.group if name in taught)
        self._teacher_bit = {name: 1 << position for position, name in enumerate(self.teachers)}
        bit = {name: 1 << position for position, name in enumerate(self.groups)}
        self._group_bits = {
            name: sum(bit.get(part, 0) for part in parts) for name, parts in problem.smallest_parts.items()
        }
        self.everyone = (1 << len(self.groups)) - 1

    def characteristic(self, groups: Iterable[str]) -> int:
        bits = 0
        for name in groups:
            bits |= self._group_bits[name]
        return bits

    def hyperelement(self, *elements: Element) -> Hyperelement:
        teachers = {name for element in elements for name in element.teachers}
        return Hyperelement(
            sum(map(self._teacher_bit.__getitem__, teachers)),
            self.characteristic(name for element in elements for name in element.groups),
        )

    def names(self, hyperelement: Hyperelement, role: Role) -> list[str]:
        names, bits = (
            (self.teachers, hyperelement.teachers)
            if role is Role.TEACHER
            else (self.groups, hyperelement.groups)
        )
        return [name for name, bit in zip(names, reversed(f"{bits:b}"), strict=False) if bit == "1"]

    def notation(self, hyperelement: Hyperelement) -> str:
        """The paper's `A {120}`. Past nine groups digits cannot do, and the groups are named."""
        if len(self.groups) <= _MOST_DIGITS:
            digits = (n + 1 if hyperelement.groups >> n & 1 else 0 for n in range(len(self.groups)))
            characteristic = "".join(map(str, digits))
        else:
            characteristic = ", ".join(self.names(hyperelement, Role.GROUP))
        return f"{', '.join(self.names(hyperelement, Role.TEACHER))} {{{characteristic}}}".lstrip()


class PositionsInWeek(Positions):
    """A bit for each of them in each class of the term weeks that fall on one week of the cycle.

    So lessons that are never held in the same week are compatible.
    """

    def __init__(self, problem: Problem, week: int) -> None:
        super().__init__(problem)
        self._classes = problem.week_classes[week]

    def hyperelement(self, *elements: Element) -> Hyperelement:
        teachers = groups = 0
        for term_weeks in self._classes:
            held = (each for each in elements if self.problem.term_weeks_of[each.id] & term_weeks)
            own = super().hyperelement(*held)
            teachers = teachers << len(self.teachers) | own.teachers
            groups = groups << len(self.groups) | own.groups
        return Hyperelement(teachers, groups)


class Block(NamedTuple):
    """What is held in one cell."""

    cell: Cell
    elements: tuple[Element, ...]
    hyperelement: Hyperelement
    full: bool
    """Whether every group, with all of its parts, is in it in one term week."""


def compatible(problem: Problem, one: Element, other: Element) -> bool:
    """Whether two elements share no teacher and no group. None is compatible with itself (lemma 1)."""
    return one.id != other.id and set(problem.people_of[one.id]).isdisjoint(problem.people_of[other.id])


def blocks_of(problem: Problem, timetable: Timetable) -> tuple[Block, ...]:
    """A block for each cell in use, in order of time. A long lesson is in one for each of its periods."""
    held = defaultdict(list)
    for meeting in timetable.meetings:
        week, day, first = meeting.cell
        element = problem.element[meeting.element]
        for period in range(first, first + element.length):
            held[Cell(week, day, period)].append(element)
    positions = Positions(problem)
    blocks = []
    for cell in sorted(held):
        hyperelement = positions.hyperelement(*held[cell])
        at_once = (
            positions.hyperelement(*(each for each in held[cell] if problem.term_weeks_of[each.id] & weeks))
            for weeks in problem.week_classes[cell.week]
        )
        full = 0 < hyperelement.groups == positions.everyone and hyperelement.groups in (
            each.groups for each in at_once
        )
        blocks.append(Block(cell, tuple(held[cell]), hyperelement, full))
    return tuple(blocks)
