"""Ceilings on the cost at a fixed seed and number of steps, so that a search that got worse fails."""

from dataclasses import replace
from random import Random

import pytest

from scheduling.core.load import Room
from scheduling.core.options import Options
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.day_shape import WindowsADay
from scheduling.core.rules.where import InRooms
from scheduling.core.solve import solve
from tests.core.search.institute import institute


def with_default_rules():
    return institute(24)


def with_no_windows_allowed():
    problem = institute(16)
    return replace(problem, rules=(*problem.rules, WindowsADay(scope=Scope(Target.GROUPS))))


def with_wishes_for_few_rooms():
    problem, random = institute(16), Random(0)
    rooms = tuple(Room(f"R{number}") for number in range(14))
    wishes = (
        InRooms(scope=Scope(Target.TEACHERS, teachers=(name,)), rooms=(random.choice(rooms).name,), weight=5)
        for name in problem.teacher
    )
    return replace(problem, rooms=rooms, rules=(*problem.rules, *wishes))


# Each is about 5% above the worst of twelve seeds, so that a change which only draws other random numbers
# passes. Accepting no worse move, or making a tenth of the steps, fails each.
@pytest.mark.parametrize(
    ("make", "ceiling"),
    [(with_default_rules, 1720), (with_no_windows_allowed, 1140), (with_wishes_for_few_rooms, 1600)],
)
def test_the_cost_stays_under_its_ceiling(make, ceiling):
    verdict = solve(make(), Options(steps=1_000_000, seed=1, workers=1)).verdict

    assert verdict.complete
    assert verdict.cost <= ceiling
