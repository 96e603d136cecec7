"""Build a small term and its timetable from a few words.

Times are written "Mo1", "Tu3", or "Mo1'" in the second week. A room may follow: "Mo1@N1".
"""

from typing import NamedTuple

from scheduling.core.check import check
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting, Timetable

DAYS = ("Mo", "Tu", "We", "Th")
TEACHERS = (Teacher("Ann 100%s", "Maths"), Teacher("Bob", "Arts"))
ANN, BOB = (teacher.name for teacher in TEACHERS)
GROUPS = (
    Group("Y", 30, parts=("A", "B")),
    Group("A", 20, "Maths", ("A1", "A2")),
    Group("B", 10),
    Group("A1", 10),
    Group("A2", 10),
    Group("Choir", 15, parts=("A2", "Z")),
    Group("Z", 5),
)
ROOMS = (
    Room("N1", "North", 40, "hall", general=False),
    Room("N2", "North", 12, general=False),
    Room("S1", "South", general=False),
    Room("Both", general=False, sets=(("N1", "N2"), ("S1",))),
)


def cell(time):
    return Cell(time.count("'"), DAYS.index(time[:2]), int(time[2:].rstrip("'")) - 1)


def cells(times):
    return frozenset(map(cell, times.split()))


def meeting(key, place):
    time, *rooms = place.split("@")
    return Meeting(key, cell(time), "".join(rooms[:1]), tuple(rooms[1:]))


class Held(NamedTuple):
    element: Element
    meetings: tuple[Meeting, ...]


def held(key, places, teacher=ANN, group="B", **fields):
    meetings = tuple(meeting(key, place) for place in places.split())
    fields = {"subject": f"{key} 5%d", "count": len(meetings)} | fields
    return Held(Element(key, tuple(filter(None, [teacher])), tuple(group.split()), **fields), meetings)


def term(lessons, *rules, weeks=1, rooms=ROOMS, **more):
    grid = Grid(weeks, DAYS, tuple("123456"))
    problem = Problem(grid, tuple(each.element for each in lessons), TEACHERS, GROUPS, rooms, rules, **more)
    return problem, Timetable(tuple(meeting for each in lessons for meeting in each.meetings))


def verdict(lessons, *rules, **more):
    return check(*term(lessons, *rules, **more))
