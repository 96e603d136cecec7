"""What is wrong with a version, in sentences that lead to the cells."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.core.departments import departments_of, departments_of_person
from scheduling.core.faults import Fault
from scheduling.core.load import Role
from scheduling.core.problem import Problem
from scheduling.core.rules import Breach
from scheduling.core.timetable import Meeting
from scheduling.models import Participant, Timetable
from scheduling.services.bridge.renumbering import Renumbering
from scheduling.services.versions.grid_links import cells_url, lesson_url
from scheduling.services.versions.verdicts import verdict_on

MUSTS = "must"
MOST_LINKS = 4


class BreachGroup(NamedTuple):
    kind: str
    title: str
    found: list[Fault | Breach]

    @property
    def cost(self) -> float:
        return sum(map(_cost, self.found))


class Line(NamedTuple):
    sentence: str
    cost: float
    """Nothing for a broken must."""
    links: dict[str, str]
    """For each name, the address of its grid."""


def breaches_of(timetable: Timetable, department: str = "") -> tuple[Problem, list[BreachGroup]]:
    """Broken musts first, then each kind of wish, dearest first. What no timetable avoids is left out."""
    problem, verdict = verdict_on(timetable)
    found: list[Fault | Breach] = [*verdict.faults, *verdict.breaches]
    headings: dict[tuple[str, str], list[Fault | Breach]] = defaultdict(list)
    for each in sorted(found, key=_cost, reverse=True):
        if department and not _concerns(problem, each, department):
            continue
        if isinstance(each, Fault) or each.rule.must:
            headings[MUSTS, _("Broken musts")].append(each)
        elif each.cost and not each.rule.unavoidable:
            headings[each.rule.kind, _(each.rule.title)].append(each)
    listed = [BreachGroup(*names, each) for names, each in headings.items()]
    return problem, sorted(listed, key=lambda heading: (heading.kind != MUSTS, -heading.cost))


def lines_for(timetable: Timetable, problem: Problem, found: Sequence[Fault | Breach]) -> list[Line]:
    """The links use the version's own names and cells, which the load may have changed since."""
    keys = {meeting.element for each in found for meeting in each.meetings}
    lessons = {lesson.key: lesson for lesson in timetable.lessons.filter(key__in=keys)}
    people = [_person(each) for each in found]
    named = timetable.participants.filter(name__in={name for _role, name in people}).order_by()
    known = set(named.values_list("role", "name"))
    own_cells = Renumbering.between(timetable, timetable.term).back

    def links(person: tuple[str, str], meetings: Sequence[Meeting]) -> dict[str, str]:
        if person in known:
            return {person[1]: cells_url(timetable.pk, *person, meetings)}
        own = [lessons[each.element] for each in meetings if each.element in lessons]
        by_name = {next(iter(each.groups or each.teachers), str(each)): each for each in own}
        return {
            name: lesson_url(timetable.pk, lesson.groups, lesson.teachers, meetings)
            for name, lesson in list(by_name.items())[:MOST_LINKS]
        }

    return [
        Line(each.sentence(problem), _cost(each), links(person, own_cells.meetings(each.meetings)))
        for each, person in zip(found, people, strict=True)
    ]


def _cost(found: Fault | Breach) -> float:
    return found.cost if isinstance(found, Breach) else 0


def _person(found: Fault | Breach) -> tuple[str, str]:
    if isinstance(found, Fault) or found.person is None:
        return "", ""
    role = Participant.Role.TEACHER if found.person.role is Role.TEACHER else Participant.Role.GROUP
    return role.value, found.person.name


def _concerns(problem: Problem, found: Fault | Breach, department: str) -> bool:
    """Someone's bad day concerns their own department, and not that of everyone whom they meet in it."""
    if isinstance(found, Breach) and found.person and (own := departments_of_person(problem, found.person)):
        return department in own
    keys = {each.element for each in found.meetings} & problem.element.keys()
    return any(department in departments_of(problem, key) for key in keys)
