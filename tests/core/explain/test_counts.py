from dataclasses import replace

import pytest

from scheduling.core.grid import Cell
from scheduling.core.load import Group, Room
from scheduling.core.proofs.conflict import Cause
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MaxLessons, MaxRun, MinLessons
from scheduling.core.rules.lesson_pairs import DaysApart, Ordered
from scheduling.core.rules.lesson_ties import SameDay, SameStart
from scheduling.core.rules.week_shape import MaxDays, MinDays
from scheduling.core.rules.when import Closed, OnlyIn
from scheduling.core.rules.where import EnoughSeats, RoomClosed
from scheduling.core.timetable import Meeting
from scheduling.formats.reading import read_problem
from tests.core.loads import cells, lesson, load
from tests.support import needs

A = Scope(Target.TEACHERS, teachers=("A",))
BOTH = Scope(elements=("a", "b"))


def the_proof(problem):
    (conflict,) = quick_proofs(problem)
    return conflict


def test_a_teacher_with_more_lessons_than_days_times_lessons_a_day():
    guilty = (MaxDays(scope=A, most=2), MaxLessons(scope=A, most=4))
    idle = (MaxRun(scope=A, most=3), Closed(scope=A, cells=cells((0, 0))))
    problem = load(lesson("a", "A", count=5), lesson("b", "A", count=4), grid=(1, 5, 6), rules=guilty + idle)

    conflict = the_proof(problem)

    assert conflict.rules == guilty
    assert conflict.sentence(problem) == (
        "A has 9 periods of lessons, but may come on 2 days and teach at most 4 a day. "
        "Lessons: #a (A), #b (A). "
        "The rules: “A: at most 2 days a week”, “A: at most 4 lessons a day”."
    )


def test_wishes_and_inactive_rules_prove_nothing():
    rules = (MaxDays(scope=A, most=0, weight=1000), MaxLessons(scope=A, most=0, active=False))

    assert quick_proofs(load(lesson("a", "A"), rules=rules)) == ()


def test_a_split_group_is_counted_part_by_part():
    lessons = (
        lesson("all", "", "G", count=4),
        lesson("a", "", "G1", count=2),
        lesson("b", "", "G2", count=2),
    )
    groups = [Group("G", parts=("G1", "G2"))]

    assert quick_proofs(load(*lessons, groups=groups)) == ()
    assert the_proof(load(*lessons, lesson("c", "", "G2"), groups=groups)).person.name == "G2"


def test_one_week_can_be_too_full_though_the_cycle_is_not():
    problem = load(lesson("a", "A", count=2), lesson("b", "A", count=2, weeks=(1,)), grid=(2, 1, 2))

    assert (
        the_proof(problem).headline(problem) == "A has 3 periods of lessons in week 2, but time for only 2."
    )


def test_a_weekly_lesson_needs_a_cell_that_is_open_in_both_weeks():
    closed = Closed(cells=frozenset({Cell(0, 0, 0), Cell(1, 0, 1)}))
    problem = load(lesson("a", "A", count=2), grid=(2, 1, 2), rules=(closed,))

    assert the_proof(problem).cause is Cause.LESSON
    assert quick_proofs(replace(problem, grid=replace(problem.grid, weekly_lessons_keep_cell=False))) == ()


def test_lessons_confined_to_the_same_few_cells():
    confined = OnlyIn(scope=BOTH, cells=cells((0, 0)))

    conflict = the_proof(load(lesson("a", "A"), lesson("b", "A"), lesson("c", "A"), rules=(confined,)))

    assert conflict.elements == ("a", "b")


def test_a_lesson_longer_than_the_day():
    assert the_proof(load(lesson("a", "A", length=4))).cause is Cause.LESSON


def test_no_room_is_large_enough_unless_seats_are_only_a_wish():
    problem = load(lesson("a", "A", size=31), rooms=(Room("R", seats=30),))

    assert the_proof(problem).cause is Cause.NO_ROOM
    assert quick_proofs(replace(problem, rules=(EnoughSeats(weight=1),))) == ()


def test_a_kind_of_room_with_more_lessons_than_open_cells():
    rooms = (Room("L1", kind="lab"), Room("L2", kind="lab"), Room("Hall"))
    closed = RoomClosed(scope=Scope(Target.ROOMS, rooms=("L2",)), cells=cells((0, 0)))
    lessons = [lesson(name, name, count=3, room_kind="lab") for name in "ABCD"]
    assert quick_proofs(load(*lessons, rooms=rooms)) == ()

    conflict = the_proof(load(*lessons, rooms=rooms, rules=(closed,)))

    assert (conflict.rooms, conflict.needed, conflict.available) == (("L1", "L2"), 12, 11)
    assert conflict.rules == (closed,)


@pytest.mark.parametrize(("teacher", "room"), [("A", ""), ("B", "R")])
def test_pins_that_clash_over_a_teacher_or_a_room(teacher, room):
    pins = (Meeting("a", Cell(0, 0, 0), room), Meeting("b", Cell(0, 0, 1), room))
    problem = load(lesson("a", "A", length=2), lesson("b", teacher), rooms=(Room("R"),), pins=pins)

    assert (the_proof(problem).cause, the_proof(problem).pins) == (Cause.PINS, pins)


@pytest.mark.parametrize(
    "rules",
    [
        (SameStart(scope=BOTH),),
        (SameDay(scope=BOTH), DaysApart(scope=BOTH)),
        (Ordered(scope=BOTH), Ordered(scope=Scope(elements=("b", "a")))),
        (DaysApart(scope=BOTH, least=2),),
        (MinDays(scope=A, least=2), MaxDays(scope=A, most=1)),
        (MinLessons(scope=A, least=2), MaxLessons(scope=A, most=1)),
    ],
)
def test_rules_that_contradict_outright(rules):
    conflict = the_proof(load(lesson("a", "A"), lesson("b", "A"), lesson("c", "B"), rules=rules))

    assert (conflict.cause, conflict.rules) == (Cause.RULES, rules)


def test_separate_troubles_are_each_reported_once():
    lessons = (lesson("a", "A", "G", count=4), lesson("b", "A", "G", count=4), lesson("c", "B", count=7))

    assert [each.elements for each in quick_proofs(load(*lessons))] == [("a", "b"), ("c",)]


def test_nothing_is_proved_of_the_competition_instances():
    for path in needs.shared("data/itc2007").glob("*.ctt"):
        assert quick_proofs(read_problem(path.name, path.read_bytes()).problem) == ()


def test_a_virtual_room_holds_as_many_lessons_at_once_as_its_real_rooms_allow():
    rooms = (Room("R"), Room("S"), Room("Either", sets=(("R", "S"),)))
    lessons = [lesson(name, name, rooms=("Either",)) for name in "ABC"]

    assert quick_proofs(load(*lessons[:2], grid=(1, 1, 1), rooms=rooms)) == ()
    assert the_proof(load(*lessons, grid=(1, 1, 1), rooms=rooms)).rooms == ("R", "S")
