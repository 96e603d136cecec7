"""Put the encoded parts together, and read a timetable back out of them."""

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.search.encode.bundle_table import encode_bundles
from scheduling.core.search.encode.bundles import form_bundles, meeting_offsets
from scheduling.core.search.encode.calendar import encode_calendar
from scheduling.core.search.encode.constraints import ConstraintRows
from scheduling.core.search.encode.lessons import split_into_lessons
from scheduling.core.search.encode.people import exclusive_sets
from scheduling.core.search.encode.rooms import encode_rooms
from scheduling.core.search.encode.suites import list_suites
from scheduling.core.search.encode.timing import scaled_weight
from scheduling.core.search.tables import NOBODY, NOWHERE, MeetingTable, Search, SearchState, Snapshot
from scheduling.core.timetable import Meeting, Timetable


class Encoding:
    """A problem, encoded. `search` holds the empty timetable; copy its state to work on it."""

    def __init__(self, problem: Problem, earlier: Timetable | None = None) -> None:
        self.problem = problem
        self.weights = sorted({weight for weight in map(scaled_weight, problem.rules_in_force) if weight})
        """Of the wishes, lightest first."""
        grid, known = problem.grid, earlier.meetings if earlier else ()
        self._suites = list_suites(problem, (*problem.pins, *known))
        lessons = split_into_lessons(problem, known)
        sets_of = exclusive_sets(problem)
        bundles = form_bundles(problem, lessons, sets_of)
        bundle_of = {lesson: number for number, bundle in enumerate(bundles) for lesson in bundle.delays}
        constraints = ConstraintRows(problem, lessons, bundle_of)
        rooms = encode_rooms(problem, bundles, self._suites)

        meetings = [
            (number, lesson.element.length, bundle_of[lesson], offset)
            for number, own in enumerate(lessons.values())
            for lesson in own
            for offset in meeting_offsets(grid, lesson, bundles[bundle_of[lesson]].delays[lesson])
        ]
        element, length, bundle, offset = np.array(meetings).reshape(-1, 4).T
        people = 1 + max((number for numbers in sets_of.values() for number in numbers), default=0)
        self.search = Search(
            calendar=encode_calendar(problem, constraints.demands.cell_sets),
            meetings=MeetingTable(element=element, length=length, bundle=bundle, offset=offset),
            bundles=encode_bundles(problem, bundles, sets_of, constraints, rooms),
            rooms=rooms,
            tracks=constraints.tracks,
            constraints=constraints.encode(),
            state=SearchState(
                start=np.full(len(bundles), NOWHERE),
                cell=np.full(len(meetings), NOWHERE),
                suite=np.zeros(len(meetings)),
                holder=np.full(people * grid.size, NOBODY),
                room_holder=np.full(len(problem.rooms) * grid.size, NOBODY),
                days=constraints.empty_days,
                amount=np.zeros(len(constraints.rows)),
                unplaced=len(meetings),
                scratch=np.zeros(max(grid.size, len(problem.rooms) + 1)),
            ),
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
