import pytest

from scheduling.core.cell_names import name_cells
from scheduling.core.check import check
from scheduling.core.grid import Grid
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import WindowsADay
from scheduling.core.rules.lesson_pairs import DaysApart
from scheduling.core.rules.walking import TimeToWalk
from scheduling.core.rules.week_shape import MinDays
from scheduling.core.rules.when import Closed, OnlyIn
from scheduling.core.rules.where import RoomClosed
from tests.core.rules.office import BOB, DAYS, cells, held, term

HIS = Scope(Target.TEACHERS, teachers=(BOB,))
BOTH = "Art (Bob; B) [Mo, period 1, N1], Art (Bob; B) [Mo, period 3, S1]"


@pytest.mark.parametrize(
    ("rule", "asked", "broken"),
    [
        (
            WindowsADay(scope=Scope(Target.GROUPS)),
            "Every group: no windows.",
            f"B, Mo: 1 window, against the rule “no windows”. Lessons: {BOTH}.",
        ),
        (
            Closed(scope=HIS, cells=cells("Mo1 Mo2")),
            "Bob: not on Mo (1–2).",
            "The rule “Bob: not on Mo (1–2)” is broken by Art (Bob; B) [Mo, period 1, N1].",
        ),
        (
            DaysApart(each=True),
            "All lessons, each by itself: on different days.",
            f"The rule “on different days” is broken by {BOTH}.",
        ),
        (
            TimeToWalk(scope=HIS, least=2),
            "Bob: 2 periods to change buildings.",
            f"Bob, Mo: the rule “2 periods to change buildings” is broken by {BOTH}.",
        ),
        (
            MinDays(scope=Scope(Target.TEACHERS, department="Arts"), least=2),
            "Every teacher (department Arts): at least 2 days a week.",
            f"Bob: 1 day too few, against the rule “at least 2 days a week”. Lessons: {BOTH}.",
        ),
    ],
)
def test_a_rule_and_its_breach_read_as_sentences(rule, asked, broken):
    problem, timetable = term([held("a", "Mo1@N1 Mo3@S1", BOB, subject="Art")], rule)

    assert rule.sentence(problem) == asked
    assert [breach.sentence(problem) for breach in check(problem, timetable).breaches] == [broken]


@pytest.mark.parametrize(
    ("times", "words"),
    [
        ("Mo1 Mo2 Mo3 Mo1' Mo2' Mo3'", "Mo"),
        ("Tu1 Tu3 Tu1' Tu3'", "Tu (1, 3)"),
        ("We1' We2'", "We of week 2 (1–2)"),
        ("Mo1 Tu1 We1 Th2 Mo1' Tu1' We1' Th2'", "Mo–We (1), Th (2)"),
        ("Mo1 Tu1 Th1 Mo1' Tu1' Th1'", "Mo (1), Tu (1), Th (1)"),
        ("Mo9", "no day"),
    ],
)
def test_cells_are_named_briefly(times, words):
    assert name_cells(Grid(2, DAYS, tuple("123")), cells(times)) == words


def test_a_run_of_periods_named_by_their_times_stays_readable():
    grid = Grid(1, DAYS, ("8:00-8:45", "9:00-9:45", "10:00-10:45"))

    assert name_cells(grid, cells("Mo1 Mo2")) == "Mo (8:00-8:45 … 9:00-9:45)"


def test_a_wish_for_cells_is_worded_as_a_preference():
    problem, _timetable = term([])
    monday, room = cells("Mo1 Mo2"), Scope(Target.ROOMS, rooms=("N1",))
    wishes = (
        OnlyIn(scope=HIS, cells=monday, weight=10),
        RoomClosed(scope=room, cells=frozenset(problem.grid.cells()) - monday, weight=10),
        Closed(scope=HIS, cells=monday, weight=50),
    )

    assert [each.sentence(problem) for each in wishes] == [
        "Bob: preferably on Mo (1–2).",
        "N1: preferably on Mo (1–2).",
        "Bob: preferably not on Mo (1–2).",
    ]
    assert OnlyIn(scope=HIS, cells=monday).sentence(problem) == "Bob: only on Mo (1–2)."
