"""Everything that a solve is asked: the grid, the load, the rules and the pins."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from scheduling.core.base_problem import BaseProblem, Kind
from scheduling.core.grid import Cell
from scheduling.core.load import Person
from scheduling.core.rules import Rule, Scope
from scheduling.core.rules.when import Break, Closed
from scheduling.core.validation import validate


@dataclass(frozen=True)
class Problem(BaseProblem):
    """Immutable. Making one raises `InputError` unless its parts fit together."""

    rules: tuple[Rule, ...] = ()
    """A rule may name people, lessons or cells that are not here: it covers the rest."""

    def __post_init__(self) -> None:
        validate(self, len(self.rules))

    @cached_property
    def rules_in_force(self) -> tuple[Rule, ...]:
        """The active rules, each followed by the musts that it implies."""
        return tuple(part for rule in self.rules if rule.active for part in (rule, *rule.implied()))

    def rules_of(self, kind: type[Kind]) -> list[Kind]:
        return [rule for rule in self.rules_in_force if isinstance(rule, kind)]

    @cached_property
    def break_cells(self) -> frozenset[Cell]:
        rules = self.rules_of(Break)
        return frozenset(cell for rule in rules if rule.must and rule.scope == Scope() for cell in rule.cells)

    @cached_property
    def closed_cells(self) -> Mapping[Person, frozenset[Cell]]:
        own: dict[Person, list[frozenset[Cell]]] = defaultdict(list)
        for rule in self.rules_of(Closed):
            for person in rule.scope.people(self) if rule.must else ():
                if len(rule.scope.lessons_of(self, person)) == len(self.elements_of[person]):
                    own[person].append(rule.cells)
        breaks = self.break_cells
        return {each: breaks.union(*own[each]) if each in own else breaks for each in self.elements_of}
