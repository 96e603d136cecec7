from dataclasses import replace

import pytest

from scheduling.core.adjusting.fitting import fitted
from scheduling.core.grid import Grid
from scheduling.core.timetable import Timetable
from tests.support.terms import SMALL_MEETINGS, small_problem


def edited(key, **fields):
    problem = small_problem()
    elements = tuple(replace(each, **fields) if each.id == key else each for each in problem.elements)
    return replace(problem, elements=elements)


@pytest.mark.parametrize(
    ("problem", "left_out"),
    [
        (small_problem(), ""),
        (edited("5", count=1), "5"),
        (edited("2", weeks=(1,)), "2"),
        (edited("5", length=3), "55"),
        (edited("1", length=3), "11"),
        (replace(small_problem(), elements=small_problem().elements[:4]), "55"),
        (replace(small_problem(), grid=Grid.of(2, 1, 4)), "3344"),
    ],
    ids=["same", "fewer", "other week", "too long", "in two clashes", "deleted", "fewer days"],
)
def test_only_what_no_longer_fits_is_left_out(problem, left_out):
    kept = fitted(problem, Timetable(SMALL_MEETINGS)).meetings
    assert "".join(each.element for each in SMALL_MEETINGS if each not in kept) == left_out


def test_a_meeting_whose_room_is_gone_keeps_its_cell():
    problem = small_problem()
    kept = fitted(replace(problem, rooms=problem.rooms[1:]), Timetable(SMALL_MEETINGS)).meetings
    assert kept[:2] == tuple(each._replace(room="") for each in SMALL_MEETINGS[:2])
