"""Lay out what is asked of people's days and weeks as tracks.

With term weeks, a person has a week of some track for each different set of their lessons that is
ever held. Its wishes weigh as much as the term weeks that it stands for, so kernels need not know them.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, partial
from itertools import chain
from typing import NamedTuple

from scheduling.core.grid import Cell
from scheduling.core.problem import Problem
from scheduling.core.search.encode.calendar import day_masks
from scheduling.core.search.encode.demands import Attendance, Demand
from scheduling.core.search.encode.week_classes import WeekClasses


class TrackWeek(NamedTuple):
    elements: tuple[str, ...]
    demands: Counter[Demand]


class Track(NamedTuple):
    weeks: dict[int, TrackWeek]
    """The weeks of the cycle on which it is judged."""
    closed: frozenset[Cell]

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(chain.from_iterable(week.elements for week in self.weeks.values())))


def lay_tracks(
    problem: Problem, classes: WeekClasses, asked: Mapping[Attendance, Counter[Demand]]
) -> list[Track]:
    if not problem.lists_term_weeks:
        return [
            Track(dict.fromkeys(range(problem.grid.weeks), TrackWeek(each.elements, demands)), each.closed)
            for each, demands in asked.items()
        ]
    layer = _TrackLayer(problem, classes)
    for attendance, demands in asked.items():
        layer.add(attendance, demands)
    return layer.tracks


class _TrackLayer:
    def __init__(self, problem: Problem, classes: WeekClasses) -> None:
        self.tracks: list[Track] = []
        self._classes = classes
        self._days = problem.grid.days
        self._masks_of = cache(partial(day_masks, problem.grid))
        self._laid: dict[tuple[int, Attendance], TrackWeek] = {}
        self._always_on: dict[str, frozenset[int]] = {}
        """For each element whose meetings cannot change their week, the weeks in each of which it has all."""
        for element in problem.elements:
            weeks = problem.weeks_of(element)
            if len(weeks) == 1 or element.count == problem.weekly_count(element) * len(weeks):
                self._always_on[element.id] = frozenset(weeks)

    def add(self, attendance: Attendance, demands: Counter[Demand]) -> None:
        # A meeting that can change its week marks the same tracks in each, so those must all have it.
        with_loose: dict[tuple[str, ...], list[Track]] = defaultdict(list)
        tells_weeks_apart = any("cells" in demand.kernel.parameters for demand in demands)
        for own_week, alike in self._classes.alike_for(attendance.elements):
            elements = tuple(key for key in attendance.elements if self._classes.of[key] & alike)
            held = attendance._replace(elements=elements)
            week = own_week if tells_weeks_apart else self._first_week_like(own_week, held)
            # Subgroups often differ only in some term weeks, and are judged once in the rest.
            if (week, held) not in self._laid:
                tracks = with_loose[tuple(key for key in elements if key not in self._always_on)]
                if not (track := next((each for each in tracks if week not in each.weeks), None)):
                    tracks.append(track := Track({}, held.closed))
                    self.tracks.append(track)
                self._laid[week, held] = track.weeks[week] = TrackWeek(elements, Counter())
            for demand, weight in demands.items():
                self._laid[week, held].demands[demand] += weight * self._classes.share(alike)

    def _first_week_like(self, week: int, held: Attendance) -> int:
        """Weekly lessons alone make the same days in each week of the cycle, so one is judged for all."""
        masks, days = self._masks_of(held.closed), self._days
        for earlier in range(week):
            if masks[earlier * days :][:days] == masks[week * days :][:days] and all(
                {earlier, week} <= self._always_on.get(key, set()) for key in held.elements
            ):
                return earlier
        return week
