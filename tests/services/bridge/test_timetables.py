from dataclasses import replace

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Room
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.bridge.timetable_reader import core_timetable
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_with, weekly


def keys_of(timetable, name):
    each = timetable.participants.get(name=name)
    index = TimetableIndex(timetable, only=[each])
    return [meeting.lesson.key for meeting in index.meetings_of({each.role: name})]


def test_a_timetable_is_stored_with_its_verdict(draft):
    assert sorted(core_timetable(draft).meetings) == sorted(SMALL_MEETINGS)
    assert (draft.complete, draft.placed, draft.group_windows) == (True, 9, 2)


def test_no_edit_of_the_load_changes_a_timetable(draft):
    store_problem(draft.term, Problem(Grid.of(1, 1, 1)))
    draft.refresh_from_db()
    assert draft.is_out_of_date
    assert problem_of(draft).elements == small_problem().elements
    assert draft.grid == small_problem().grid


def test_a_subgroup_has_its_groups_lessons_but_not_its_siblings(draft):
    assert keys_of(draft, "G1/a") == ["1", "2", "3", "1", "3"]
    assert set(keys_of(draft, "G1")) == {"1", "2", "3", "4"}
    assert keys_of(draft, "Costa") == ["4", "4"]
    assert keys_of(draft, "Hall") == ["1", "1"]


def test_a_room_has_the_meetings_that_took_it_through_a_virtual_room(db):
    rooms = (Room("A"), Room("B"), Room("V", sets=(("A", "B"),)))
    term = term_with(Problem(Grid.of(1, 1, 1), (Element("1", rooms=("V",)),), rooms=rooms))
    timetable = draft_of(term, [Meeting("1", Cell(0, 0, 0), "V", ("B",))])
    assert [keys_of(timetable, name) for name in "ABV"] == [[], ["1"], ["1"]]


def test_meetings_left_out_are_kept_without_a_cell(loaded_term):
    timetable = draft_of(loaded_term, SMALL_MEETINGS[2:])
    assert [meeting.identity for meeting in timetable.meetings.unplaced().order_by("pk")] == ["1:0", "1:1"]
    assert (timetable.complete, timetable.unplaced) == (False, 2)


def test_meetings_keep_their_identities_and_pins_in_a_new_version(db):
    pin = Meeting("1", Cell(0, 1, 0))
    term = term_with(Problem(Grid.of(2, 3, 2), (Element("1", count=4),)))
    first = draft_of(term, [*weekly("1", 0, 0), *weekly("1", 1, 0)])
    store_problem(term, replace(problem_of(first), pins=(pin,)))
    second = draft_of(term, [*weekly("1", 1, 0), *weekly("1", 2, 1)])
    before, after = ({each.identity: each.cell for each in t.meetings.all()} for t in (first, second))
    assert {before[key]: after[key] for key in before if before[key] != after[key]} == {
        Cell(0, 0, 0): Cell(0, 2, 1),
        Cell(1, 0, 0): Cell(1, 2, 1),
    }
    assert [each.cell for each in second.meetings.filter(pinned=True)] == [pin.cell]
