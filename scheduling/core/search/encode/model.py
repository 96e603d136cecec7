"""Put the encoded parts together, and read a timetable back out of them."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.rules.base import WEIGHT_SCALE
from scheduling.core.rules.when import break_cells
from scheduling.core.search.encode.bundles import form_bundles, meeting_offsets
from scheduling.core.search.encode.constraints import Demand, Demands, day_masks
from scheduling.core.search.encode.day_costs import NO_TABLE, DayCosts
from scheduling.core.search.encode.lessons import split_into_lessons
from scheduling.core.search.encode.people import exclusive_sets
from scheduling.core.search.encode.rooms import encode_rooms
from scheduling.core.search.encode.suites import list_suites
from scheduling.core.search.encode.timing import scaled_weight, start_costs
from scheduling.core.search.kernels.registry import Form
from scheduling.core.search.tables import (
    FORBIDDEN,
    NOBODY,
    NOWHERE,
    Bundles,
    Calendar,
    Constraints,
    Meetings,
    Rooms,
    Search,
    Snapshot,
    State,
    Tracks,
)
from scheduling.core.timetable import Meeting, Timetable


class _Constraint(NamedTuple):
    demand: Demand
    weight: int
    bundles: list[int]
    track: int = NOBODY
    first_day: int = 0
    members: tuple[int, ...] = ()
    split: int = 0


class Model:
    """A problem, encoded. `search` holds the empty timetable; copy its state to work on it."""

    def __init__(self, problem: Problem, earlier: Timetable | None = None) -> None:
        self.problem = problem
        grid = problem.grid
        known = earlier.meetings if earlier else ()
        self._lessons = split_into_lessons(problem, known)
        self._sets_of = exclusive_sets(problem)
        self._bundles = form_bundles(problem, self._lessons, self._sets_of)
        self._bundle_of = {each: n for n, bundle in enumerate(self._bundles) for each in bundle.delays}
        self._suites = list_suites(problem, (*problem.pins, *known))
        self._demands = Demands(problem)
        self._constraints: list[_Constraint] = []
        heaviest = max(map(scaled_weight, problem.rules_in_force), default=0) or WEIGHT_SCALE
        self._cost_of_leaving = heaviest // 8 + 1

        tracks, days = self._encode_tracks()
        self._add_constraints_on_members()
        rooms = encode_rooms(problem, self._bundles, self._suites, self._cost_of_leaving // 2 + 1)
        meetings = self._encode_meetings()
        people = 1 + max((number for numbers in self._sets_of.values() for number in numbers), default=0)
        state = State(
            start=np.full(len(self._bundles), NOWHERE),
            cell=np.full(len(meetings.bundle), NOWHERE),
            suite=np.zeros(len(meetings.bundle)),
            holder=np.full(people * grid.size, NOBODY),
            room_holder=np.full(len(problem.rooms) * grid.size, NOBODY),
            days=days,
            amount=np.zeros(len(self._constraints)),
            unplaced=len(meetings.bundle),
            scratch=np.zeros(max(grid.size, len(problem.rooms) + 1)),
        )
        self.search = Search(
            calendar=self._encode_calendar(),
            meetings=meetings,
            bundles=self._encode_bundles(rooms),
            rooms=rooms,
            tracks=tracks,
            constraints=self._encode_constraints(),
            state=state,
        )

    def timetable(self, snapshot: Snapshot) -> Timetable:
        meetings, cells = self.search.meetings, list(self.problem.grid.cells())
        starts = snapshot.start[meetings.bundle]
        columns = (meetings.element, starts + meetings.offset, snapshot.suite)
        placed = zip(*(column[starts != NOWHERE].tolist() for column in columns), strict=True)
        elements = self.problem.elements
        return Timetable(
            tuple(
                Meeting(elements[each].id, cells[cell], *self._suites[suite])
                for each, cell, suite in sorted(placed)
            )
        )

    def _bundles_of(self, elements: Iterable[str]) -> list[int]:
        return list(dict.fromkeys(self._bundle_of[each] for key in elements for each in self._lessons[key]))

    def _encode_calendar(self) -> Calendar:
        grid = self.problem.grid
        cells, days = np.arange(grid.size), grid.weeks * grid.days
        return Calendar(
            weeks=grid.weeks,
            days_a_week=grid.days,
            days=days,
            periods=grid.periods,
            cells_a_week=grid.days * grid.periods,
            cells=grid.size,
            whole_day=(1 << grid.periods) - 1,
            week_of=cells // (grid.days * grid.periods),
            day_of=cells // grid.periods,
            period_of=cells % grid.periods,
            breaks=day_masks(grid, break_cells(self.problem)),
            cell_sets=np.array([day_masks(grid, each) for each in self._demands.cell_sets], np.int64).reshape(
                -1, days
            ),
        )

    def _encode_meetings(self) -> Meetings:
        rows = [
            (number, lesson.element.length, bundle, offset)
            for number, own in enumerate(self._lessons.values())
            for lesson in own
            for bundle in [self._bundle_of[lesson]]
            for offset in meeting_offsets(self.problem.grid, lesson, self._bundles[bundle].delays[lesson])
        ]
        element, length, bundle, offset = np.array(rows).reshape(-1, 4).T
        return Meetings(element=element, length=length, bundle=bundle, offset=offset)

    def _encode_tracks(self) -> tuple[Tracks, list[int]]:
        grid = self.problem.grid
        day_costs, masks_of = DayCosts(grid.periods), cache(partial(day_masks, grid))
        days: list[int] = []
        closed: list[int] = []
        bundles = [self._bundles_of(track.elements) for track in self._demands.on_track]
        for number, (track, demands) in enumerate(self._demands.on_track.items()):
            wishes = {
                each: weight
                for each, weight in demands.items()
                if each.kernel.form is Form.DAY and not each.must
            }
            tables = day_costs.tabulate(wishes, masks_of(track.closed)) if wishes else None
            self._constraints += [
                _Constraint(demand, weight, bundles[number], number, len(days) + week * grid.days)
                for demand, weight in demands.items()
                if not (tables and demand in wishes)
                for week in range(grid.weeks)
            ]
            days += tables or [NO_TABLE] * (grid.weeks * grid.days)
            closed += masks_of(track.closed)
        periods = [
            sum(self.problem.element[key].periods for key in track.elements)
            for track in self._demands.on_track
        ]
        return Tracks(
            count=len(bundles), bundles=bundles, periods=periods, closed=closed, day_cost=day_costs.joined()
        ), days

    def _add_constraints_on_members(self) -> None:
        for (demand, sides), weight in self._demands.on_members.items():
            firsts, seconds = (
                [m for key in side for lesson in self._lessons[key] for m in lesson.meetings]
                for side in sides
            )
            bundles = self._bundles_of(sides[0] + sides[1])
            self._constraints.append(
                _Constraint(demand, weight, bundles, members=(*firsts, *seconds), split=len(firsts))
            )

    def _encode_constraints(self) -> Constraints:
        rows = self._constraints
        return Constraints(
            count=len(rows),
            form=[row.demand.kernel.form for row in rows],
            kind=[row.demand.kernel.index for row in rows],
            settings=[row.demand.settings for row in rows],
            weight=[row.weight for row in rows],
            must=[row.demand.must for row in rows],
            mends=[row.demand.kernel.mends for row in rows],
            track=[row.track for row in rows],
            first_day=[row.first_day for row in rows],
            members=[row.members for row in rows],
            split=[row.split for row in rows],
            bundles=[row.bundles for row in rows],
        )

    def _encode_bundles(self, rooms: Rooms) -> Bundles:
        grid, bundles, rows = self.problem.grid, self._bundles, self._constraints
        tracks_of = defaultdict(list)
        for number, track in enumerate(self._demands.on_track):
            for key in track.elements:
                tracks_of[key].append(number * grid.weeks * grid.days)
        claims: list[list[int]] = [[] for _ in bundles]
        marks: list[dict[int, int]] = [defaultdict(int) for _ in bundles]
        for lesson, number in self._bundle_of.items():
            key, length = lesson.element.id, lesson.element.length
            for offset in meeting_offsets(grid, lesson, bundles[number].delays[lesson]):
                claims[number] += [
                    each * grid.size + offset + step for each in self._sets_of[key] for step in range(length)
                ]
                for first_day in tracks_of[key]:
                    marks[number][first_day + offset // grid.periods] |= (
                        (1 << length) - 1
                    ) << offset % grid.periods

        lessons: list[list[int]] = [[] for _ in bundles]
        for lesson_number, number in enumerate(rooms.bundle.tolist()):
            lessons[number].append(lesson_number)
        constraints: list[list[int]] = [[] for _ in bundles]
        # Those between few lessons come first: they are the quickest to measure and to refuse a move.
        for index in sorted(range(len(rows)), key=lambda index: len(rows[index].bundles)):
            for number in rows[index].bundles:
                constraints[number].append(index)

        timing, start_cost = start_costs(self.problem, bundles)
        homes = [
            next(
                (grid.index(each.home.cell) - delay for each, delay in bundle.delays.items() if each.home),
                NOWHERE,
            )
            for bundle in bundles
        ]
        meetings = [[each for lesson in bundle.delays for each in lesson.meetings] for bundle in bundles]
        return Bundles(
            count=len(bundles),
            meetings=meetings,
            claims=claims,
            marks=marks,
            mark_bits=[each.values() for each in marks],
            lessons=lessons,
            constraints=constraints,
            room_constraints=[
                [each for each in own if rows[each].demand.kernel.uses_rooms] for own in constraints
            ],
            musts=[[each for each in own if rows[each].demand.must] for own in constraints],
            span=[bundle.span for bundle in bundles],
            weekly=[next(iter(bundle.delays)).weekly for bundle in bundles],
            timing=timing,
            start_cost=start_cost,
            starts=[np.flatnonzero(row < FORBIDDEN).tolist() for row in start_cost],
            home=homes,
            cost_of_leaving=[
                0 if home == NOWHERE else self._cost_of_leaving * len(own)
                for home, own in zip(homes, meetings, strict=True)
            ],
        )
