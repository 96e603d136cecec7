from scheduling.core.check import check
from scheduling.core.freezing import frozen_around
from scheduling.core.grid import Cell
from scheduling.core.load import Group, Room, Teacher
from scheduling.core.selection import Selection
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting, Timetable
from tests.core.loads import lesson, load


def test_a_department_takes_in_its_own_lessons_and_those_of_its_people():
    problem = load(
        lesson("part", "A", "G/a"),
        lesson("taught", "B", "H"),
        lesson("own", "A", "H", department="Arts"),
        lesson("other", "A", "H"),
        groups=[Group("G", department="Arts", parts=("G/a",))],
        teachers=[Teacher("B", "Arts")],
    )

    assert Selection(departments=("Arts",)).ids(problem) == {"part", "taught", "own"}
    assert Selection(groups=("G",), lessons=("other",)).ids(problem) == {"part", "other"}
    assert Selection().ids(problem) == set()


def test_the_rest_is_pinned_and_what_has_no_place_yet_waits():
    problem = load(lesson("chosen", "A"), lesson("placed", "A"), lesson("new", "A"))
    earlier = Timetable((Meeting("chosen", Cell(0, 0, 0)), Meeting("placed", Cell(0, 0, 1))))

    posed = frozen_around(problem, {"chosen"}, earlier)

    assert list(posed.element) == ["chosen", "placed"]
    assert posed.pins == earlier.meetings[1:]


def test_only_what_the_load_still_allows_is_frozen():
    pin = Meeting("pinned", Cell(0, 1, 0))
    problem = load(lesson("fewer", "A"), lesson("pinned", "B"), rooms=(Room("Hall"),), pins=(pin,))
    earlier = (
        Meeting("fewer", Cell(0, 5, 0)),
        Meeting("fewer", Cell(0, 0, 0), "Demolished"),
        Meeting("fewer", Cell(0, 0, 1), "Hall"),
        Meeting("pinned", Cell(0, 0, 2), "Hall"),
        Meeting("deleted", Cell(0, 0, 0)),
    )

    assert set(frozen_around(problem, (), Timetable(earlier)).pins) == {
        earlier[3],
        Meeting("fewer", Cell(0, 0, 0)),
    }


def test_frozen_lessons_that_clash_keep_their_cell_only_from_lessons_of_the_same_weeks():
    weeks = {"a": (1, 2), "b": (2,), "then": (1,), "later": (3, 4)}
    problem = load(*(lesson(key, "T", term_weeks=own) for key, own in weeks.items()), span=TermSpan(4))
    earlier = Timetable(tuple(Meeting(key, Cell(0, 0, 0)) for key in "ab"))

    posed = frozen_around(problem, {"then", "later"}, earlier)

    verdicts = (check(posed, Timetable((Meeting(key, Cell(0, 0, 0)),))) for key in ("then", "later"))
    assert [bool(each.broken_musts) for each in verdicts] == [True, False]
