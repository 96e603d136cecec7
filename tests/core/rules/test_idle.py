import pytest

from scheduling.core.rules import DEFAULT_RULES, Scope, Target
from scheduling.core.rules.lesson_pairs import DaysApart, KindBeforeKind, Ordered
from scheduling.core.rules.lesson_ties import PauseBetweenTags, SameStart
from scheduling.core.rules.when import Closed, EarlyPeriods, OnlyIn
from scheduling.core.rules.where import HomeRooms, RoomClosed
from tests.core.rules.office import ANN, BOB, cells, held, term

PROBLEM, _ = term([held("a", "Mo1", tags=("lab",), kind="lecture"), held("b", "Mo2 Tu2", group="B Z")])
A, B = Scope(elements=("a",)), Scope(elements=("b",))


@pytest.mark.parametrize(
    ("rule", "why"),
    [
        (Ordered(scope=Scope(elements=())), "All that it named has been deleted."),
        (EarlyPeriods(scope=Scope(subject="Gone")), "No lesson has the subject “Gone”."),
        (EarlyPeriods(scope=Scope(kind="lab")), "No lesson is of the kind “lab”."),
        (EarlyPeriods(scope=Scope(tag="gym")), "No lesson has the tag “gym”."),
        (
            EarlyPeriods(scope=Scope(Target.TEACHERS, teachers=(BOB,))),
            "No lesson that is timetabled fits it.",
        ),
        (
            RoomClosed(scope=Scope(Target.ROOMS, rooms=("X",)), cells=cells("Mo1")),
            "The term has no such room.",
        ),
        (Closed(cells=cells("Mo9")), "It names no cell of the grid."),
        (Ordered(scope=B), "It has only one lesson to judge, and needs two."),
        (SameStart(scope=B), "It has only one lesson to judge, and needs two."),
        (DaysApart(scope=A), "It has only one meeting to judge, and needs two."),
        (KindBeforeKind(), "No students have lessons of both kinds in one subject."),
        (
            PauseBetweenTags(scope=Scope(Target.GROUPS), first_tag="lab", second_tag="gym"),
            "None of its lessons has the tag “gym”.",
        ),
        (
            HomeRooms(scope=Scope(Target.GROUPS, groups=("Z",)), rooms=("N1",)),
            "Each of its lessons is shared with others, or has rooms of its own.",
        ),
        (DaysApart(scope=B), ""),
        (OnlyIn(scope=Scope(Target.TEACHERS, teachers=(ANN,)), cells=frozenset()), ""),
        *((rule, "") for rule in DEFAULT_RULES),
    ],
)
def test_a_rule_says_why_it_covers_nothing(rule, why):
    assert rule.why_idle(PROBLEM) == why
