import json
import subprocess
import sys

import pytest

from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.explain.diagnosis import explain
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting, Timetable
from scheduling.formats.reading import read_problem
from scheduling.formats.result import write_result
from tests.support import needs

INSTANCE = """\
Name: Invented
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 3
Curricula: 2
Constraints: 1

COURSES:
art t1 2 2 30
law t2 1 1 10

ROOMS:
big 40
small 27

CURRICULA:
q1 2 art law
q2 1 art

UNAVAILABILITY_CONSTRAINTS:
law 1 2

END.
"""


def read(text=INSTANCE):
    return read_problem("invented.ctt", text.encode()).problem


def timetable(law):
    return Timetable(
        (
            Meeting("art", Cell(0, 0, 0), "big"),
            Meeting("art", Cell(0, 0, 2), "small"),
            Meeting("law", law, "big"),
        )
    )


def test_a_course_in_several_curricula_is_a_stream():
    assert read().element["art"].groups == ("q1", "q2")


def test_the_four_costs_have_the_weights_of_the_competition():
    verdict = check(read(), timetable(law=Cell(0, 0, 1)))

    assert verdict.complete
    assert verdict.cost_by_kind == {
        "enough_seats": 3,
        "spread_over_days": 5,
        "no_isolated": 4,
        "max_rooms": 1,
    }


def test_an_unavailable_period_is_a_must():
    assert not check(read(), timetable(law=Cell(0, 1, 2))).complete


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("art t1 2 2 30", "art t1 two 2 30", "line 10: “two” should be a whole number"),
        ("law t2 1 1 10", "law t2 1", "line 11: The number of fields is 3"),
        ("small 27", "big 27", "line 15: “big” is already on line 14"),
        ("q2 1 art", "q2 1 sport", "line 19: There is no course called “sport”"),
        ("law 1 2", "law 2 2", "line 22: “2” should be a whole number from 0 to 1"),
        ("law 1 2\n\nEND.\n", "", "line 7: The header says “Constraints: 1”, but the file lists 0"),
        ("Days: 2\n", "", "no “Days:” line"),
    ],
)
def test_a_bad_line_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        read(INSTANCE.replace(old, new))


@pytest.mark.parametrize("name", ["comp01.ctt", "comp11.ctt"])
def test_the_cost_of_a_real_instance_is_the_judges(name, tmp_path):
    path = needs.shared(f"data/itc2007/{name}")
    problem = read_problem(name, path.read_bytes()).problem
    found = explain(problem, seconds=120).timetable
    (tmp_path / "result.csv").write_bytes(write_result(problem, found))

    judged = subprocess.check_output(
        [sys.executable, needs.shared("tools/judge"), path, tmp_path / "result.csv"]
    )

    assert json.loads(judged)["cost"] == check(problem, found).cost
