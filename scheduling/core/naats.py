"""The 1974 procedure, as written. It avoids clashes and knows nothing else."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduling.core.blocks import Hyperelement, Positions, PositionsInWeek
from scheduling.core.errors import InputError
from scheduling.core.load import Element, Person
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Meeting, Timetable


def place(problem: Problem, group_sets: Sequence[Sequence[str]] = ()) -> Timetable:
    """Form blocks and place them, for one set of groups after another. The other groups come last.

    A block for which no cell is left stays unplaced: the grid is too small for the procedure.
    """
    if not problem.lists_term_weeks:
        return Timetable(
            tuple(_placed(Positions(problem), problem.elements, group_sets, range(problem.grid.size)))
        )
    # A meeting's term weeks depend on its week of the cycle, so the procedure is run for each.
    size, meetings = problem.grid.days * problem.grid.periods, []
    for week, elements in enumerate(_shared_among_weeks(problem)):
        cells = range(week * size, (week + 1) * size)
        meetings += _placed(PositionsInWeek(problem, week), elements, group_sets, cells)
    return Timetable(tuple(meetings))


def _shared_among_weeks(problem: Problem) -> list[list[Element]]:
    """Each lesson's count in equal shares. What is left goes to the weeks in which its people have least."""
    shares: list[list[Element]] = [[] for _week in range(problem.grid.weeks)]
    loads: list[Counter[Person]] = [Counter() for _week in shares]
    for element in problem.elements:
        people = problem.people_of[element.id]
        busiest = {
            week: max((loads[week][each] for each in people), default=0) for week in problem.weeks_of(element)
        }
        each_week, left = divmod(element.count, len(busiest))
        for rank, week in enumerate(sorted(busiest, key=busiest.__getitem__)):
            if count := each_week + (rank < left):
                shares[week].append(replace(element, count=count))
                loads[week].update(dict.fromkeys(people, count * element.length))
    return shares


def _placed(
    positions: Positions, lessons: Sequence[Element], group_sets: Sequence[Sequence[str]], cells: range
) -> list[Meeting]:
    grid = positions.problem.grid
    in_cell = [Hyperelement()] * grid.size
    meetings: list[Meeting] = []
    for elements in _elements_by_set(positions, lessons, group_sets):
        used: set[int] = set()
        for block, hyperelement in form_blocks(positions, elements):
            length = block[0].length
            starts = (first for first in cells if first % grid.periods + length <= grid.periods)
            for run in (range(first, first + length) for first in starts):
                if all(cell not in used and in_cell[cell].compatible(hyperelement) for cell in run):
                    used.update(run)
                    for cell in run:
                        in_cell[cell] = in_cell[cell].joined(hyperelement)
                    start = grid.cell(run.start)
                    meetings += (Meeting(element.id, start) for element in block)
                    break
    return meetings


def form_blocks(
    positions: Positions, elements: Sequence[Element]
) -> Iterator[tuple[list[Element], Hyperelement]]:
    """Scan the unused elements in the order entered, and take each that is compatible so far.

    The paper has no long lessons. Here a block takes only lessons as long as its first.
    """
    left = {element.id: element.count for element in elements}
    unused = [(element, positions.hyperelement(element)) for element in elements]
    everyone = positions.hyperelement(*elements).groups
    while unused:
        block: list[Element] = []
        hyperelement = Hyperelement()
        length = unused[0][0].length
        for element, own in unused:
            if hyperelement.compatible(own) and element.length == length:
                block.append(element)
                hyperelement = hyperelement.joined(own)
                left[element.id] -= 1
                if everyone and hyperelement.groups == everyone:
                    break
        yield block, hyperelement
        unused = [each for each in unused if left[each[0].id]]


def as_in_the_paper(problem: Problem) -> Problem:
    """The problem to judge the procedure by: in the paper, a weekly lesson need not keep its cell."""
    return replace(problem, grid=replace(problem.grid, weekly_lessons_keep_cell=False))


def why_incomplete(*, left_out: bool) -> str:
    """The procedure is no search, so its result says nothing of whether a complete timetable exists."""
    if left_out:
        return _("The grid is too small for the blocks that the 1974 procedure formed.")
    return _("The 1974 procedure only avoids clashes: it gives no rooms and knows no rules.")


def _elements_by_set(
    positions: Positions, lessons: Sequence[Element], group_sets: Sequence[Sequence[str]]
) -> list[list[Element]]:
    """A stream that spans several sets goes with the first of them."""
    for name in (name for names in group_sets for name in names):
        if name not in positions.problem.group:
            raise InputError(_("There is no group called “%(name)s”.") % {"name": name})
    sets = [positions.characteristic(names) for names in group_sets]
    found: list[list[Element]] = [[] for _each in range(len(sets) + 1)]
    for element in lessons:
        own = positions.characteristic(element.groups)
        found[next((number for number, bits in enumerate(sets) if bits & own), -1)].append(element)
    return found
