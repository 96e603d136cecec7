import pytest

from scheduling.core.check import check
from scheduling.core.load import Room
from scheduling.core.rules.where import EnoughSeats
from scheduling.core.timetable import Timetable
from tests.core.rules.office import BOB, held, meeting, term, verdict


def kinds(lessons, *rules, **more):
    problem, timetable = term(lessons, *rules, **more)
    faults = check(problem, timetable).faults
    assert all("5%d" in fault.sentence(problem) for fault in faults)
    return [fault.kind for fault in faults]


@pytest.mark.parametrize(
    ("one", "other", "who"),
    [
        (held("a", "Mo1", BOB, "A", length=2), held("b", "Mo2", BOB, "B"), "Bob"),
        (held("a", "Mo1", BOB, "Y"), held("b", "Mo1", "", "A1"), "A1"),
        (held("a", "Mo1", BOB, "A"), held("b", "Mo1", "", "Choir"), "A2"),
        (held("a", "Mo1@N1", BOB, "B"), held("b", "Mo1@N1", BOB, "B"), "Bob, B, N1"),
        (held("a", "Mo1@Both@N1@S1", BOB, "A"), held("b", "Mo1@S1"), "S1"),
    ],
)
def test_a_clash_is_one_fault_that_names_whom_it_is_over(one, other, who):
    problem, timetable = term([one, other])
    [fault] = check(problem, timetable).faults

    assert fault.meetings == timetable.meetings
    assert fault.sentence(problem).startswith(f"Lessons at the same time for {who}: a 5%d")


def test_parts_of_one_group_may_meet_at_once():
    assert verdict([held("a", "Mo1", BOB, "A1"), held("b", "Mo1", group="A2")]).complete


@pytest.mark.parametrize(
    ("lesson", "found"),
    [
        (held("a", "Mo1 Mo1", "", ""), ["clash"]),
        (held("a", "Mo6", length=2), ["off_grid"]),
        (held("a", "Mo1''"), ["off_grid"]),
        (held("a", "Mo1 Mo2", count=1), ["surplus"]),
        (held("a", "Mo1", weeks=(1,)), ["wrong_week"]),
        (held("a", "Mo1 Mo2'"), ["irregular"]),
        (held("a", "Mo1 Mo1' Tu2'"), []),
        (held("a", "Mo1@Gone"), ["wrong_room"]),
        (held("a", "Mo1@S1", rooms=("N1",)), ["wrong_room"]),
        (held("a", "Mo1@S1", room_kind="hall"), ["wrong_room"]),
        (held("a", "Mo1@N1", room_kind="hall"), []),
        (held("a", "Mo1@Both"), ["wrong_room"]),
        (held("a", "Mo1@Both@N1@N2"), ["wrong_room"]),
        (held("a", "Mo1", rooms=("N1",)), ["no_room"]),
        (held("a", "Mo1@N2", group="B Z"), ["too_few_seats"]),
        (held("a", "Mo1@N2", group="B Z", size=12), []),
    ],
)
def test_a_meeting_must_fit_the_grid_the_load_and_its_room(lesson, found):
    assert kinds([lesson], weeks=2) == found


def test_every_lesson_needs_a_room_once_there_is_a_general_one():
    assert kinds([held("a", "Mo1")], rooms=(Room("Any"),)) == ["no_room"]


def test_a_rule_on_seats_takes_the_place_of_the_fault():
    assert kinds([held("a", "Mo1@N2", group="Y")], EnoughSeats(weight=1)) == []


@pytest.mark.parametrize(
    ("place", "pin", "found"),
    [
        ("Mo1@N1", "Mo1", []),
        ("Mo2@N1", "Mo1", ["moved_pin"]),
        ("Mo1@N1", "Mo1@S1", ["moved_pin"]),
        ("", "Mo1", []),
    ],
)
def test_a_pinned_lesson_that_is_placed_keeps_its_cell_and_room(place, pin, found):
    assert kinds([held("a", place, count=1)], pins=(meeting("a", pin),)) == found


def test_a_meeting_of_an_unknown_lesson_is_named_by_its_id():
    problem, _timetable = term([])
    [fault] = check(problem, Timetable((meeting("gone", "Mo1"),))).faults

    assert fault.sentence(problem) == "#gone: more meetings than the load asks for."
