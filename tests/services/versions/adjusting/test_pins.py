from scheduling.core.grid import Cell
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import pick_up
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.adjusting.steps import redo, undo
from scheduling.services.versions.drafts import copy_timetable
from tests.support.grids import HISTORY, WEDNESDAY, move
from tests.support.terms import draft_of, publish, weekly


def pinned_in(timetable):
    return timetable.meetings.filter(pinned=True).count()


def test_a_pin_goes_to_every_later_solve_and_outdates_nothing(draft, registrar):
    other, published = draft_of(draft.term), publish(draft_of(draft.term))
    set_pinned(draft, LessonAt(*HISTORY), pinned=True, user=registrar)
    assert list(problem_of(draft.term).pins) == weekly("5", 0, 2, "102")
    assert [pinned_in(each) for each in (draft, other, published)] == [2, 2, 0]
    assert not draft.is_out_of_date
    assert not pick_up(draft, LessonAt(*HISTORY)).offers


def test_a_pin_is_undone_and_redone(draft, registrar):
    set_pinned(draft, LessonAt(*HISTORY), pinned=True, user=registrar)
    undo(draft, user=registrar)
    assert (pinned_in(draft), draft.term.pins.count()) == (0, 0)
    redo(draft, user=registrar)
    assert (pinned_in(draft), draft.term.pins.count()) == (2, 2)


def test_pinning_releases_the_lessons_pin_in_another_draft(draft, registrar):
    other = copy_timetable(draft, user=registrar)
    move(other, registrar, *HISTORY, WEDNESDAY)
    set_pinned(draft, LessonAt(*HISTORY), pinned=True, user=registrar)
    set_pinned(other, LessonAt("5", WEDNESDAY), pinned=True, user=registrar)
    assert list(problem_of(draft.term).pins) == weekly("5", 2, 0, "102")
    assert pinned_in(draft) == 0


def test_pinning_releases_a_clashing_pin_from_another_draft_until_it_is_undone(draft, registrar):
    other = copy_timetable(draft, user=registrar)
    move(other, registrar, "3", Cell(0, 1, 0), WEDNESDAY)
    set_pinned(draft, LessonAt("3", Cell(0, 1, 0)), pinned=True, user=registrar)
    move(other, registrar, *HISTORY, Cell(0, 1, 1))  # Bose's pinned lab takes two periods.
    assert set_pinned(other, LessonAt("5", Cell(0, 1, 1)), pinned=True, user=registrar) == ["3"]
    assert {pin.element for pin in problem_of(draft.term).pins} == {"5"}
    undo(other, user=registrar)
    assert {pin.element for pin in problem_of(draft.term).pins} == {"3"}


def test_parallel_subgroups_are_both_pinned(draft, registrar):
    for key in "34":
        set_pinned(draft, LessonAt(key, Cell(0, 1, 0)), pinned=True, user=registrar)
    assert pinned_in(draft) == 4
