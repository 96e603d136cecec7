"""FET has no weeks of the term. It is given a load in which each lesson is held all term, or is inactive."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from scheduling.core.faults import misfits
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import term_week_bits
from scheduling.core.text import gettext as _
from scheduling.core.text import listed
from scheduling.core.timetable import Meeting, Timetable
from scheduling.core.turns import busiest_turn, turns_of

# Lessons of other turns may fill this much of anyone's time. FET finds no timetable for a nearly full one.
FULLEST = 0.5


class AllTerm(NamedTuple):
    problem: Problem
    timetable: Timetable
    set_aside: tuple[str, ...] = ()
    """The ids of the active lessons that FET is to see as inactive."""


def all_term(problem: Problem, timetable: Timetable) -> AllTerm:
    if not problem.lists_term_weeks:
        return AllTerm(problem, timetable)
    aside = set(_crowded_out(problem, [*timetable.meetings, *problem.pins]))
    lessons = [replace(each, weeks=_weeks(problem, each), term_weeks=()) for each in problem.elements]
    simpler = replace(
        problem,
        elements=tuple(each for each in lessons if each.id not in aside),
        inactive_elements=(*problem.inactive_elements, *(each for each in lessons if each.id in aside)),
        groups=tuple(replace(each, term_weeks=()) for each in problem.groups),
        pins=tuple(pin for pin in problem.pins if pin.element not in aside),
    )
    meetings = tuple(each for each in timetable.meetings if each.element not in aside)
    return AllTerm(simpler, Timetable(meetings), tuple(key for key in problem.element if key in aside))


def simplifications(problem: Problem, set_aside: Sequence[str]) -> Iterator[str]:
    if problem.lists_term_weeks:
        yield _(
            "FET has no weeks of the term, so it takes every lesson to be held all term. "
            "Where lessons of different weeks then do not fit together, some are made inactive."
        )
    if set_aside:
        yield _("Lessons that are inactive in FET because of their weeks: %(n)d. They are %(names)s.") % {
            "n": len(set_aside),
            "names": listed([problem.element[key].label for key in set_aside], 4),
        }
    if any(each.planned for each in problem.elements):
        yield _("FET has no plans for the term. It sees only how often a lesson meets in a cycle.")
    if any(each.link or each.note for each in problem.elements):
        yield _("FET does not see the links and notes of lessons.")


def _weeks(problem: Problem, element: Element) -> tuple[int, ...]:
    weeks = problem.weeks_of(element)
    return weeks if len(weeks) < problem.grid.weeks else element.weeks


def _crowded_out(problem: Problem, meetings: Sequence[Meeting]) -> Iterator[str]:
    """The lessons of the busiest turn are held together anyway. Others join them while there is room."""
    turn = term_week_bits(busiest_turn(turns_of(problem)).term_weeks)
    placed, unfit = defaultdict(set), misfits(problem, meetings)
    for meeting in meetings:
        if meeting not in unfit:
            placed[meeting.element].add(meeting)
    of_turn = {
        each.id
        for each in problem.elements
        if all(problem.held_in(each.id, week) & turn for week in problem.weeks_of(each))
    }
    taken: set[object] = set()
    loads: Counter[object] = Counter()
    for element in sorted(problem.elements, key=lambda each: each.id not in of_turn):
        people, own = problem.people_of[element.id], placed[element.id]
        places = {
            (who, *each.cell[:2], each.cell.period + later)
            for each in own
            for who in (*people, *each.rooms_taken)
            for later in range(element.length)
        }
        time: dict[object, int] = {who: problem.grid.size - len(problem.closed_cells[who]) for who in people}
        time |= dict.fromkeys(element.rooms if len(element.rooms) == 1 else (), problem.grid.size)
        has_time = all(loads[who] + element.periods <= FULLEST * cells for who, cells in time.items())
        if element.id in of_turn or (taken.isdisjoint(places) and (has_time or len(own) >= element.count)):
            taken |= places
            loads.update(dict.fromkeys(time, element.periods))
        else:
            yield element.id
