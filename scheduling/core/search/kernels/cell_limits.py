"""Limits on several sets of cells, and on the students who are in a cell."""

from scheduling.core.rules import cell_limits as rules
from scheduling.core.search.kernels.lesson_sets import count_gathered_cells, gather_days, is_among
from scheduling.core.search.kernels.reading import end, is_held
from scheduling.core.search.kernels.registry import NOT_GIVEN, Following, Form, measures
from scheduling.core.search.tables import Search


@measures(rules.OneSetUnused, Form.SET)
def one_set_unused(search: Search, constraint: int, cells: int, second_cells: int, third_cells: int) -> int:
    gather_days(search, constraint)
    used = min(count_gathered_cells(search, cells), count_gathered_cells(search, second_cells))
    return used if third_cells == NOT_GIVEN else min(used, count_gathered_cells(search, third_cells))


@measures(rules.MaxStudents, Form.SET, following=Following.IN_TURN)
def max_students(search: Search, constraint: int, cells: int, most: int) -> int:
    students = search.state.scratch
    for cell in range(search.calendar.cells):
        students[cell] = 0
    for meeting in search.constraints.members[constraint]:
        if is_held(search, meeting, search.constraints.classes[constraint]):
            for cell in range(search.state.cell[meeting], end(search, meeting)):
                students[cell] += search.meetings.students[meeting]
    excess = 0
    for cell in range(search.calendar.cells):
        excess += is_among(search, cell, cells) * max(0, students[cell] - most)
    return excess
