"""How rules bear on one another, on weeks, and on a timetable that is not yet complete."""

import pytest

from scheduling.core.errors import InputError
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import MinLessons, WindowsADay
from scheduling.core.rules.lesson_pairs import DaysApart
from scheduling.core.rules.lesson_sets import Grouped, MinAtOnce, MinCells, SpreadOverDays
from scheduling.core.rules.lesson_ties import EdgeOfDay, SameStart
from scheduling.core.rules.week_shape import MaxDays
from scheduling.core.rules.when import Break, Closed
from scheduling.core.rules.where import HomeRooms, InRooms
from tests.core.rules.office import BOB, cells, held, verdict

TEACHERS = Scope(Target.TEACHERS)


@pytest.mark.parametrize(
    ("closing", "windows"),
    [
        (Break(cells=cells("Mo2")), 0),
        (Closed(scope=TEACHERS, cells=cells("Mo2")), 0),
        (Closed(scope=TEACHERS, cells=cells("Mo2"), weight=1), 1),
        (Closed(scope=TEACHERS, cells=cells("Mo2"), active=False), 1),
        (Closed(scope=Scope(Target.GROUPS), cells=cells("Mo2")), 1),
    ],
)
def test_only_a_cell_that_a_must_closes_to_the_person_is_no_window(closing, windows):
    assert verdict([held("a", "Mo1 Mo3")], WindowsADay(scope=TEACHERS, weight=1), closing).cost == windows


def test_each_week_of_the_cycle_is_judged_alone():
    rules = MaxDays(scope=TEACHERS, most=1, weight=1), DaysApart(least=2, weight=10)

    assert verdict([held("a", "Th1"), held("b", "Mo1'")], *rules, weeks=2).cost == 0
    assert verdict([held("a", "Tu1'"), held("b", "Mo1'")], *rules, weeks=2).cost == 11


def test_a_person_with_no_lesson_that_counts_is_not_covered():
    rule = MinLessons(scope=Scope(Target.TEACHERS, tag="lab"), least=1, every_day=True, weight=1)

    assert verdict([held("a", "Mo1", tags=("lab",)), held("b", "Mo2", BOB)], rule).cost == 3


@pytest.mark.parametrize(
    "rule",
    [
        SpreadOverDays(least=3),
        MinCells(least=3, cells=cells("Mo1 Mo2 Mo3")),
        MinAtOnce(least=1, cells=cells("Mo1 Mo2 Mo3")),
        Grouped(),
        SameStart(),
    ],
)
def test_what_an_unplaced_meeting_can_mend_is_no_breach_yet(rule):
    assert verdict([held("a", "Mo1 Mo3"), held("b", "", count=2)], rule).breaches == ()


@pytest.mark.parametrize(
    ("asking", "room", "kept"),
    [
        (InRooms(rooms=("S1",)), "@S1", True),
        (InRooms(rooms=("S1",), weight=1), "@S1", True),
        (InRooms(rooms=("S1",), weight=1), "@N1", True),
        (InRooms(rooms=("S1",), weight=1), "@N2", False),
        (InRooms(rooms=("S1",), weight=1), "", False),
        (InRooms(rooms=("S1",), active=False), "@S1", False),
    ],
)
def test_a_home_room_gives_way_only_to_the_rooms_that_a_lesson_asks_for(asking, room, kept):
    home = HomeRooms(scope=TEACHERS, rooms=("N1",))

    assert verdict([held("a", f"Mo1{room}")], home, asking).complete == kept


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (WindowsADay, "cannot cover lessons"),
        (lambda: DaysApart(weight=-1), "weight must be from 0"),
        (lambda: DaysApart(weight=float("nan")), "weight must be from 0"),
        (lambda: DaysApart(least=0), "“At least” cannot be 0"),
        (lambda: EdgeOfDay(edge="middle"), "“Place” cannot be middle"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
