"""The table of encoders. A kind of rule without one is left out, which can only hide a proof."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from scheduling.core.explain.model import PartModel
from scheduling.core.load import Element, Person
from scheduling.core.rules import Rule


class Clause(NamedTuple):
    """What a rule judges at once: the lessons of one person, or one set of lessons."""

    lessons: list[Element]
    person: Person | None = None


Function = TypeVar("Function", bound=Callable[[PartModel, Any, Clause], None])


class Encoder(NamedTuple):
    add: Callable[[PartModel, Any, Clause], None]
    needs_fillers: Callable[[Any], bool]
    """Whether one more lesson can mend a breach. The model must then have all of the clause's lessons."""


ENCODERS: dict[type[Rule], Encoder] = {}


def encodes(
    *kinds: type[Rule], needs_fillers: Callable[[Any], bool] = lambda _rule: False
) -> Callable[[Function], Function]:
    def register(add: Function) -> Function:
        ENCODERS.update(dict.fromkeys(kinds, Encoder(add, needs_fillers)))
        return add

    return register


def always(_rule: Rule) -> bool:
    return True
