"""What every kind of rule has, and what a breach of one is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from enum import StrEnum
from functools import cache
from typing import ClassVar, NamedTuple, TypeVar, dataclass_transform

from scheduling.core import limits
from scheduling.core.base_problem import BaseProblem
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell
from scheduling.core.load import Person
from scheduling.core.rules.layout import Layout
from scheduling.core.rules.parameters import Parameter, Type
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.term_weeks import EVERY_WEEK, in_term_weeks
from scheduling.core.text import full_stop, gettext, listed
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting

KINDS: dict[str, type["Rule"]] = {}
PEOPLE = (Target.TEACHERS, Target.GROUPS)
# Weights have three decimals, so that the search can add costs exactly, as integers.
WEIGHT_SCALE = 1000
# Sums of breaches' extents that differ by less than this are equal.
ROUNDING = 1e-9


class Family(StrEnum):
    WHEN = "when"
    SHAPE = "shape"
    BETWEEN = "between"
    WHERE = "where"


class Horizon(StrEnum):
    """How much of the term a kind of rule sees at once."""

    WEEK = "week"
    """It is shown each term week alone."""
    MEETINGS = "meetings"
    """The same, but faster: only its own meetings bear on a breach, so it lasts while all are held."""
    CYCLE = "cycle"
    """It spans the weeks of the cycle, so it counts every meeting, whatever its term weeks."""


@dataclass(frozen=True, kw_only=True)
class Rule(ABC):
    kind: ClassVar[str]
    """The stored name. It never changes."""
    title: ClassVar[str]
    family: ClassVar[Family]
    targets: ClassVar[tuple[Target, ...]]
    unavoidable: ClassVar[bool] = False
    """Whether even a perfect timetable pays for it, so that its breaches are not worth listing."""
    horizon: ClassVar[Horizon] = Horizon.WEEK

    scope: Scope = field(default_factory=Scope)
    weight: float | None = None
    """The cost of one unit of breach. `None` makes the rule a must."""
    active: bool = True
    id: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        if self.scope.target not in self.targets:
            self._refuse(_("it cannot cover %(target)s") % {"target": self.scope.target})
        if self.weight is not None:
            if not 0 <= self.weight <= limits.MAX_WEIGHT:
                self._refuse(_("its weight must be from 0 to %(most)d") % {"most": limits.MAX_WEIGHT})
            object.__setattr__(self, "weight", round(self.weight * WEIGHT_SCALE) / WEIGHT_SCALE)
        for name, parameter in self.parameters().items():
            value = getattr(self, name)
            if (parameter.type is Type.NUMBER and not parameter.least <= value <= limits.MAX_NUMBER) or (
                parameter.type is Type.CHOICE and value not in parameter.choices
            ):
                words = {"label": gettext(parameter.label), "value": value}
                self._refuse(_("“%(label)s” cannot be %(value)s") % words)

    def _refuse(self, cause: str) -> None:
        raise InputError(_("Rule “%(title)s”: %(cause)s.") % {"title": gettext(self.title), "cause": cause})

    @classmethod
    @cache
    def parameters(cls) -> dict[str, Parameter]:
        return {each.name: each.metadata["parameter"] for each in fields(cls) if each.metadata}

    @property
    def must(self) -> bool:
        return self.weight is None

    def implied(self) -> tuple["Rule", ...]:
        """Musts that come with this rule even when it is only a wish."""
        return ()

    @property
    def joins_lessons(self) -> bool:
        """Whether it judges a lesson by others of its reach, which need not share anyone with it."""
        return False

    def reach(self, problem: BaseProblem) -> frozenset[str]:
        """The ids of the elements whose meetings can make or mend a breach."""
        return self.scope.ids(problem)

    def why_idle(self, problem: BaseProblem) -> str:
        """Why it covers nothing, so that no timetable could break it. Empty if it covers something."""
        return self.scope.why_empty(problem)

    def sentence(self, problem: BaseProblem) -> str:
        """The rule in words: "Teacher A: at most 3 days a week."."""
        return full_stop(f"{self.scope.describe(problem)}: {self.demand(problem)}")

    @abstractmethod
    def demand(self, problem: BaseProblem) -> str:
        """What is asked, without whom it is asked of."""

    @abstractmethod
    def breaches(self, layout: Layout) -> Iterator["Breach"]:
        """The meaning of the rule, were every meeting held. `term_breaches` follows term weeks."""

    def finding(self, amount: int) -> str:
        """What is wrong, with `%(n)d` for the amount. By default the demand speaks for itself."""
        return ""


Kind = TypeVar("Kind", bound=Rule)


@dataclass_transform(frozen_default=True, kw_only_default=True)
def rule_kind(definition: type[Kind]) -> type[Kind]:
    """Make a class a kind of rule, known to storage, forms and `check`."""
    KINDS[definition.kind] = dataclass(frozen=True, kw_only=True)(definition)
    return definition


class Breach(NamedTuple):
    rule: Rule
    amount: int
    meetings: tuple[Meeting, ...]
    person: Person | None = None
    week: int | None = None
    day: int | None = None
    term_weeks: int = EVERY_WEEK
    """Those in which it is so, unless they are all that fall on its week of the cycle."""
    share: float = 1
    """What part they are of those."""

    @property
    def extent(self) -> float:
        """Its mean amount over the term weeks that fall on its week of the cycle."""
        return self.amount * self.share

    @property
    def cost(self) -> float:
        return self.extent * (self.rule.weight or 0)

    def sentence(self, problem: BaseProblem) -> str:
        """Name the people, lessons and cells, and the rule that they break."""
        grid = problem.grid
        place = [self.person.name] if self.person else []
        if self.term_weeks != EVERY_WEEK:  # They say more than the week of the cycle.
            place += [] if self.day is None else [grid.day_label(self.day)]
        elif self.week is not None and self.day is not None:
            place.append(grid.name_day(self.week, self.day))
        elif self.week is not None and grid.weeks > 1:
            place.append(_("week %(n)d") % {"n": self.week + 1})
        words = {
            "place": ", ".join(place),
            "lessons": listed([name_meeting(problem, meeting) for meeting in self.meetings], 4),
            "finding": self.rule.finding(self.amount) % {"n": self.amount},
            "rule": self.rule.demand(problem),
        }
        scope = self.rule.scope
        # Say whose rule it is, unless the people or lessons named above are all that it covers.
        if scope.narrows_lessons if self.person else scope != Scope(elements=scope.elements):
            words["rule"] = f"{scope.describe(problem)}: {words['rule']}"
        words["subject"] = words["place"] or words["lessons"] or scope.describe(problem)
        if words["finding"] and place and self.meetings:
            sentence = _("%(place)s: %(finding)s, against the rule “%(rule)s”. Lessons: %(lessons)s.")
        elif words["finding"]:
            sentence = _("%(subject)s: %(finding)s, against the rule “%(rule)s”.")
        elif place:
            sentence = _("%(place)s: the rule “%(rule)s” is broken by %(lessons)s.")
        else:
            sentence = _("The rule “%(rule)s” is broken by %(subject)s.")
        return in_term_weeks(sentence % words, self.term_weeks)


def why_no_cells(problem: BaseProblem, cells: frozenset[Cell]) -> str:
    """For a kind that asks nothing outside its cells."""
    return "" if any(cell in problem.grid for cell in cells) else _("It names no cell of the grid.")


def name_meeting(problem: BaseProblem, meeting: Meeting) -> str:
    where = ", ".join(filter(None, [problem.grid.name_cell(meeting.cell), meeting.room]))
    return f"{problem.element[meeting.element].label} [{where}]"
