from dataclasses import replace
from functools import cache

import pytest

from scheduling.core.comparison import compare
from scheduling.core.load import Element, Room
from scheduling.core.options import Options
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.core.solve import solve
from tests.core.search.institute import group_faults, institute

LOAD = replace(institute(24), rooms=tuple(Room(f"R{number}") for number in range(32)))


@cache
def earlier(first=False):
    result = solve(LOAD, Options(steps=1_000_000, workers=1, first=first))
    assert result.verdict.complete
    assert bool(group_faults(result.verdict)) == first
    return result.timetable


def repaired(problem, timetable):
    result = solve(problem, Options(earlier=timetable, steps=1_500_000, workers=1))
    assert result.verdict.complete
    return compare(problem, timetable, result.timetable), group_faults(result.verdict)


@pytest.mark.parametrize("first", [False, True])
def test_with_no_change_nothing_moves_however_poor_the_timetable(first):
    changes, _ = repaired(LOAD, earlier(first))
    assert not changes.changes


@pytest.mark.parametrize("number", [0, 200, 400])
def test_a_busy_teacher_moves_a_few_meetings_and_leaves_no_fault(number):
    meeting = earlier().meetings[number]
    element = LOAD.element[meeting.element]
    rival = next(each for each in earlier().meetings if each.cell == meeting.cell and each != meeting)
    changed = replace(element, teachers=LOAD.element[rival.element].teachers)
    problem = replace(LOAD, elements=tuple(changed if each is element else each for each in LOAD.elements))
    changes, faults = repaired(problem, earlier())
    assert 0 < changes.moved <= 10
    assert faults == []


def test_the_window_that_a_removed_lesson_leaves_is_closed():
    def is_between_two(meeting):
        groups = LOAD.element[meeting.element].groups
        cells = {each.cell for each in earlier().meetings if LOAD.element[each.element].groups == groups}
        return all(meeting.cell._replace(period=meeting.cell.period + step) in cells for step in (-1, 1))

    gone = next(
        each.element
        for each in earlier().meetings
        if LOAD.element[each.element].kind == "practical" and is_between_two(each)
    )
    problem = replace(LOAD, elements=tuple(each for each in LOAD.elements if each.id != gone))
    changes, faults = repaired(problem, earlier())
    assert 0 < changes.moved <= 10
    assert faults == []


def test_a_new_lesson_finds_a_place_among_the_others():
    old = LOAD.elements[0]
    problem = replace(LOAD, elements=(*LOAD.elements, Element("new", old.teachers, old.groups[:1], count=2)))
    changes, faults = repaired(problem, earlier())
    assert changes.moved <= 6
    assert faults == []


def test_a_closed_day_is_emptied_and_little_else_moves():
    meeting = earlier().meetings[0]
    teachers = LOAD.element[meeting.element].teachers
    cells = frozenset(cell for cell in LOAD.grid.cells() if cell.day == meeting.cell.day)
    closed = Closed(scope=Scope(Target.TEACHERS, teachers=teachers), cells=cells)
    displaced = sum(
        each.cell in cells and LOAD.element[each.element].teachers == teachers for each in earlier().meetings
    )
    changes, faults = repaired(replace(LOAD, rules=(*LOAD.rules, closed)), earlier())
    assert displaced <= changes.moved <= 4 * displaced + 4
    assert faults == []


def test_a_lost_room_changes_rooms_and_no_cell():
    lost = earlier().meetings[0].room
    problem = replace(LOAD, rooms=(*(each for each in LOAD.rooms if each.name != lost), Room("New")))
    changes, _ = repaired(problem, earlier())
    assert changes.moved == 0
    assert len(changes.changes) == sum(each.room == lost for each in earlier().meetings)
