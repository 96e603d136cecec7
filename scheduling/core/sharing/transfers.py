"""A plan for sharing the load, as data."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.text import listed, ngettext


def indivisible_lessons(problem: Problem) -> set[str]:
    """Splitting a lesson that is pinned, named by a rule or taught jointly would change what was asked."""
    return {
        *(pin.element for pin in problem.pins),
        *(key for rule in problem.rules for key in rule.scope.elements or ()),
        *(element.id for element in problem.elements if len(element.teachers) > 1),
    }


class Transfer(NamedTuple):
    """Some or all of an element's meetings go to another teacher."""

    element: str
    giver: str | None
    """`None` for a vacancy."""
    taker: str
    meetings: int

    def fits(self, element: Element) -> bool:
        is_the_givers = not element.teachers if self.giver is None else self.giver in element.teachers
        return is_the_givers and self.meetings <= element.count and self.taker not in element.teachers

    def split(self, element: Element) -> tuple[Element | None, Element]:
        """What the giver keeps, if anything, and what the taker gets. Both have the element's id."""
        teachers = tuple(self.taker if name == self.giver else name for name in element.teachers)
        given = replace(element, teachers=teachers or (self.taker,), count=self.meetings)
        if self.meetings >= element.count:
            return None, given
        kept = replace(element, count=element.count - self.meetings)
        if element.planned:  # The plan is shared as the meetings are.
            share = element.planned * self.meetings // element.count
            kept, given = (
                replace(kept, planned=element.planned - share),
                replace(given, planned=share or None),
            )
        return kept, given

    def apply(self, problem: Problem) -> Problem:
        """A part of an element becomes a new element, after the one that it came from."""
        element = problem.element.get(self.element)
        if element is None or not self.fits(element):
            raise InputError(_("The load has changed since this transfer was proposed."))
        kept, given = self.split(element)
        outcome = [given]
        if kept:
            taken = {each.id for each in (*problem.elements, *problem.inactive_elements)}
            key = next(key for number in count(2) if (key := f"{element.id}-{number}") not in taken)
            outcome = [kept, replace(given, id=key)]
        elements = (each for old in problem.elements for each in (outcome if old is element else [old]))
        return replace(problem, elements=tuple(elements))

    def sentence(self, problem: Problem) -> str:
        element = problem.element[self.element]
        words = {"lesson": element.label, "teacher": self.taker, "n": self.meetings, "count": element.count}
        if self.meetings == element.count:
            return _("Give %(lesson)s to %(teacher)s.") % words
        return _("Give %(n)d of the %(count)d meetings of %(lesson)s to %(teacher)s.") % words


class Shortage(NamedTuple):
    """Periods that nobody can take: what is left of a teacher's overload, or of a subject's vacancies."""

    teacher: str | None
    subjects: tuple[str, ...]
    periods: int
    able: tuple[str, ...]
    """Those who can teach the subjects, but have no room left."""

    def sentence(self, problem: Problem) -> str:
        words = {
            "teacher": self.teacher,
            "n": self.periods,
            "subjects": listed(self.subjects),
            "able": listed(self.able),
        }
        if self.teacher:
            need = ngettext(
                "%(teacher)s still has %(n)d period too many.",
                "%(teacher)s still has %(n)d periods too many.",
                self.periods,
            )
        else:
            need = ngettext("%(n)d period stays vacant.", "%(n)d periods stay vacant.", self.periods)
        if not self.subjects:
            cause = _("The lessons have no subject, so it is not known who else could teach them.")
        elif self.able:
            cause = _("Whoever else can teach %(subjects)s has no room for them: %(able)s.")
        else:
            cause = _("Nobody else can teach %(subjects)s.")
        return f"{need % words} {cause % words}"


@dataclass(frozen=True)
class SharingPlan:
    transfers: tuple[Transfer, ...]
    shortages: tuple[Shortage, ...]
    loads: Mapping[str, tuple[int, int]]
    """Before and after, for each teacher who is overloaded, or gives or takes a lesson."""
    a_max: int
    fewest: bool
    """Whether it was proved that no plan does more, or as much with fewer transfers."""

    @property
    def compact(self) -> bool:
        return all(after <= self.a_max for _before, after in self.loads.values())

    def apply(self, problem: Problem) -> Problem:
        for transfer in self.transfers:
            problem = transfer.apply(problem)
        return problem
