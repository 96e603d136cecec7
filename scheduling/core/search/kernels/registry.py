"""How a kernel is tied to its kind of rule.

After the arguments of its form, a kernel names the rule's parameters that it wants. It gets a
number as it is, a flag as 0 or 1, a choice as its position, periods as a mask, and cells as a row
of `CalendarTable.cell_sets`.
"""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from enum import Enum, IntEnum, auto
from typing import Any, NamedTuple

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.search.native.jit import Function


class Form(IntEnum):
    DAY = 0
    """`(busy, closed)`: masks of one day of a track."""
    WEEK = 1
    """`(search, first_day)`: the place in `SearchState.days` at which a track's week begins."""
    PAIR = 2
    """`(search, one, other)`: two meetings that share a term week."""
    TIE = 3
    """`(search, first, second)`: whether two placed meetings are partners."""
    SET = 4
    """`(search, constraint)`: all its members, placed or not."""


class Following(Enum):
    """How a kernel on a set of meetings follows term weeks."""

    NOT_AT_ALL = auto()
    """Its rule is about the cycle as a whole."""
    IN_TURN = auto()
    """It has a constraint for each set of alike classes, and judges the members that are held in it."""
    AT_ONCE = auto()
    """It finds the classes of each breach, as a mask, and counts how long that is `lasting`."""


NOT_GIVEN = -1
"""In the place of optional cells that a rule leaves out."""

_OWN_ARGUMENTS = {Form.DAY: 2, Form.WEEK: 2, Form.PAIR: 3, Form.TIE: 3, Form.SET: 2}

Sides = tuple[Sequence[Element], Sequence[Element]]


def rule_sets(rule: Any, problem: Problem) -> Iterable[Sides]:
    return ((elements, ()) for elements in rule.sets(problem))


class Kernel(NamedTuple):
    form: Form
    number: int
    parameters: tuple[str, ...]
    mends: int
    uses_rooms: bool
    following: Following
    members: Callable[[Any, Problem], Iterable[Sides]]


KERNELS: dict[type, Kernel] = {}
FUNCTIONS: dict[Form, list[Callable[..., int]]] = defaultdict(list)


def measures(
    kind: type,
    form: Form,
    *,
    mends: int = 0,
    uses_rooms: bool = False,
    following: Following = Following.NOT_AT_ALL,
    members: Callable[[Any, Problem], Iterable[Sides]] = rule_sets,
) -> Callable[[Function], Function]:
    """Register the kernel of a kind of rule. It returns the amount of the breach, or less than 1.

    `mends` is how much of a track's breach one more period of lessons can take away; while lessons
    are unplaced, a must is broken only by what they cannot mend. `members` gives the elements of
    each constraint that a rule makes, for the forms that are not on a track.
    """
    if form is Form.PAIR:
        following = Following.AT_ONCE

    def register(function: Function) -> Function:
        parameters = tuple(inspect.signature(function).parameters)[_OWN_ARGUMENTS[form] :]
        KERNELS[kind] = Kernel(form, len(FUNCTIONS[form]), parameters, mends, uses_rooms, following, members)
        FUNCTIONS[form].append(function)
        return function

    return register
