"""Put the encoded parts together, and read a timetable back out of them."""

import numpy as np

from scheduling.core.problem import Problem
from scheduling.core.search.encode.bundle_table import encode_bundles
from scheduling.core.search.encode.bundles import form_bundles, meeting_offsets
from scheduling.core.search.encode.calendar import encode_calendar
from scheduling.core.search.encode.constraints import ConstraintRows
from scheduling.core.search.encode.empty_state import empty_state
from scheduling.core.search.encode.lessons import split_into_lessons
from scheduling.core.search.encode.people import exclusive_sets
from scheduling.core.search.encode.rooms import encode_rooms
from scheduling.core.search.encode.suites import list_suites
from scheduling.core.search.encode.timing import scaled_weight
from scheduling.core.search.encode.week_classes import WeekClasses
from scheduling.core.search.tables import NOWHERE, MeetingTable, Search, Snapshot
from scheduling.core.timetable import Meeting, Timetable


class Encoding:
    """A problem, encoded. `search` holds the empty timetable; copy its state to work on it."""

    def __init__(self, problem: Problem, earlier: Timetable | None = None) -> None:
        self.problem = problem
        classes = WeekClasses(problem)
        self.scale = classes.scale
        """The search's costs are in thousandths of a weight, times this."""
        self.weights = sorted(
            {self.scale * each for each in map(scaled_weight, problem.rules_in_force) if each}
        )
        """Of the wishes, lightest first."""
        grid, known = problem.grid, earlier.meetings if earlier else ()
        self._suites = list_suites(problem, (*problem.pins, *known))
        lessons = split_into_lessons(problem, known)
        sets_of = exclusive_sets(problem)
        bundles = form_bundles(problem, lessons, sets_of)
        bundle_of = {lesson: number for number, bundle in enumerate(bundles) for lesson in bundle.delays}
        constraints = ConstraintRows(problem, classes, lessons, bundle_of)
        rooms = encode_rooms(problem, classes, bundles, self._suites)

        meetings = [
            (number, lesson.element.length, bundle_of[lesson], offset, classes.of[lesson.element.id])
            for number, own in enumerate(lessons.values())
            for lesson in own
            for offset in meeting_offsets(grid, lesson, bundles[bundle_of[lesson]].delays[lesson])
        ]
        element, length, bundle, offset, held_in = np.array(meetings, np.int64).reshape(-1, 5).T
        sizes = np.array([problem.size_of(problem.element[key]) for key in lessons])
        bundle_table = encode_bundles(problem, classes, bundles, sets_of, constraints, rooms)
        self.search = Search(
            calendar=encode_calendar(problem, classes, constraints.demands.cell_sets),
            meetings=MeetingTable(
                element=element,
                length=length,
                students=sizes[element],
                bundle=bundle,
                offset=offset,
                classes=held_in,
            ),
            bundles=bundle_table,
            rooms=rooms,
            tracks=constraints.tracks,
            constraints=constraints.encode(),
            state=empty_state(problem, classes, bundle_table, rooms, constraints),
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
