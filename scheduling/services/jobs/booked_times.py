"""Keep a search off the times of bookings that repeat."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.rules.scope import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.rules.where import RoomClosed
from scheduling.models import Booking, Term
from scheduling.services.bridge.calendars import dates_of
from scheduling.services.bridge.renumbering import period_ids_of
from scheduling.services.bridge.row_ids import ROWS

# More than a group's window costs by default. A must would leave lessons out for a rule that nobody can see.
WEIGHT = 1000


def around_bookings(term: Term, problem: Problem) -> Problem:
    """With wishes for the search alone. Its result is judged and stored by the term's own rules."""
    wishes = tuple(_wishes(term, problem))
    return replace(problem, rules=(*problem.rules, *wishes)) if wishes else problem


def _wishes(term: Term, problem: Problem) -> Iterator[Rule]:
    names: dict[str, dict[int, str]] = {}
    for rows in _coming_series(term):
        cells, weeks = _cells_and_weeks(term, rows)
        # A lesson of other weeks of the term may share the cell.
        meeting = tuple(key for key, own in problem.term_weeks_of.items() if own & weeks)
        elements = meeting if len(meeting) < len(problem.elements) else None
        for role, model in ROWS.items():
            if cells and (pairs := getattr(rows[0], f"{role}s")):
                if role not in names:
                    names[role] = dict(model._default_manager.filter(term=term).values_list("pk", "name"))
                known = getattr(problem, role)
                whose = tuple(name for pk, was in pairs if (name := names[role].get(pk, was)) in known)
                chosen: dict[str, Any] = {f"{role}s": whose}
                scope = Scope(Target(f"{role}s"), elements=elements, **chosen)
                kind = RoomClosed if scope.target is Target.ROOMS else Closed
                yield kind(scope=scope, cells=cells, weight=WEIGHT)


def _coming_series(term: Term) -> list[list[Booking]]:
    """One date is no reason to shape every week of the term."""
    today = term.today
    series = defaultdict(list)
    for row in term.bookings.filter(is_set_aside=False, held_on__gte=today).exclude(series=""):
        series[row.series, str([row.rooms, row.teachers])].append(row)  # A date may have been changed alone.
    return [rows for rows in series.values() if len(rows) > 1]


def _cells_and_weeks(term: Term, rows: list[Booking]) -> tuple[frozenset[Cell], int]:
    dates, periods = dates_of(term), period_ids_of(term)
    cells, weeks = set(), 0
    for row in rows:
        if dates and (day := dates.taught_on(row.held_on)) and row.first_period in periods:
            first = periods.index(row.first_period)
            cells |= {
                Cell(day.week, day.day, each) for each in range(len(periods))[first : first + row.length]
            }
            weeks |= 1 << day.term_week
    return frozenset(cells), weeks
