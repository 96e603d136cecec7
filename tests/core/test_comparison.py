from scheduling.core.comparison import MeetingDifference, compare, lessons_as_held
from scheduling.core.grid import Cell
from scheduling.core.load import Group
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting, Timetable
from tests.core.loads import lesson, load

PROBLEM = load(lesson("a", "A", "G", count=2), lesson("b", "B", "H"))


def at(key, day, period, room=""):
    return Meeting(key, Cell(0, day, period), room)


def test_the_order_of_meetings_is_no_change():
    meetings = (at("a", 0, 0), at("a", 1, 0))

    assert compare(PROBLEM, Timetable(meetings), Timetable(meetings[::-1])).changes == ()


def test_a_move_is_told_apart_from_a_change_of_room_and_affects_only_its_own_people():
    before = (at("a", 0, 1, "R"), at("a", 1, 0, "R"), at("b", 0, 0))
    after = (at("a", 1, 0, "S"), at("a", 1, 2, "R"), at("b", 0, 0))

    found = compare(PROBLEM, Timetable(before), Timetable(after))

    assert set(found.changes) == {
        MeetingDifference("a", before[1], after[0]),
        MeetingDifference("a", before[0], after[1]),
    }
    assert (found.moved, found.teachers, found.groups, found.rooms) == (1, ("A",), ("G",), ("R", "S"))


def test_new_and_dropped_meetings_are_not_moves():
    found = compare(PROBLEM, Timetable((at("gone", 0, 0),)), Timetable((at("b", 0, 0),)))

    assert found.changes == (
        MeetingDifference("gone", at("gone", 0, 0), None),
        MeetingDifference("b", None, at("b", 0, 0)),
    )
    assert found.moved == 0


def test_a_lesson_is_rewritten_when_its_own_or_its_groups_term_weeks_change():
    def term(own=(), groups=()):
        lessons = lesson("a", "T", "A", term_weeks=own), lesson("b", "U", "B")
        return load(*lessons, groups=[Group("B", term_weeks=groups)], span=TermSpan(4))

    def changed(before, after):
        return compare(after, Timetable(), Timetable(), lessons_as_held(before)).teachers

    assert changed(term(own=(1, 2)), term(own=(1, 3))) == ("T",)
    assert changed(term(), term(groups=(1, 2))) == ("U",)
    assert changed(term(groups=(1, 2)), term((1, 2, 3, 4), (1, 2))) == ()
