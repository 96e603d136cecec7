"""Moves by hand, where lessons are held in different weeks of the term."""

from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell
from scheduling.core.load import Group, Room
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.versions.adjusting.catching_up import load_news
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import pick_up, ways_into
from scheduling.services.versions.adjusting.pins import set_pinned
from tests.core.loads import lesson, load
from tests.support.terms import draft_of, term_with, weekly

EARLY, LATE = tuple(range(1, 9)), tuple(range(9, 17))
LABS = LessonAt("labs", Cell(0, 0, 0))


@pytest.fixture
def draft(db):
    """All in the one room. The final year stops before the labs begin."""
    lessons = (
        lesson("labs", "T", "A", count=2, term_weeks=LATE),
        lesson("lectures", "T", "A", count=2, term_weeks=EARLY),
        lesson("finals", "U", "B", count=2),
        lesson("visits", "V", "C", term_weeks=(7, 9, 11)),
    )
    term = term_with(
        load(*lessons, grid=(2, 1, 4), groups=[Group("B", term_weeks=EARLY)], rooms=(Room("R"),))
    )
    weeklies = (each for at, own in enumerate(lessons[:3]) for each in weekly(own.id, 0, at, "R"))
    return draft_of(term, [*weeklies, Meeting("visits", Cell(0, 0, 3), "R")])


def test_a_lesson_shares_a_cell_and_a_room_with_those_of_other_weeks(draft, registrar):
    with_lectures, with_finals, with_visits = pick_up(draft, LABS).offers

    assert [each.outlook for each in (with_lectures, with_finals, with_visits)] == ["free", "free", "blocked"]
    assert [each.title for each in ways_into(draft, LABS, Cell(0, 0, 3)).chains][:1] == ["Swap"]
    with pytest.raises(ValidationError, match=r"R: busy with .*\. In term weeks 9, 11\."):
        adjust(
            draft,
            [Shift("labs", with_visits.shifts[0].before, (*weekly("labs", 0, 3, "R"),))],
            user=registrar,
        )
    adjust(draft, with_lectures.shifts, user=registrar)
    assert draft.complete

    for key in ("labs", "lectures"):
        assert set_pinned(draft, LessonAt(key, Cell(0, 0, 1)), pinned=True, user=registrar) == []
    assert draft.term.pins.count() == 4


def test_a_meeting_cannot_go_to_a_week_of_the_cycle_that_has_none_of_its_term_weeks(draft, registrar):
    even = [each for each in pick_up(draft, LessonAt("visits", Cell(0, 0, 3))).offers if each.slot[0].week]

    assert {(each.outlook, *each.reasons) for each in even} == {
        ("blocked", "None of the lesson’s term weeks falls on that week of the cycle.")
    }
    with pytest.raises(ValidationError, match="None of the lesson’s term weeks"):
        adjust(draft, even[0].shifts, user=registrar, insist=True)


def test_a_draft_that_is_out_of_date_is_judged_by_todays_weeks(draft, registrar):
    problem = problem_of(draft.term)
    store_problem(
        draft.term, replace(problem, groups=tuple(replace(g, term_weeks=()) for g in problem.groups))
    )
    draft.refresh_from_db()

    with_lectures, with_finals, _with_visits = pick_up(draft, LABS).offers

    assert (with_lectures.outlook, with_finals.outlook) == ("free", "blocked")
    assert load_news(draft).rewritten == 1


def test_compare_says_which_weeks_a_lesson_had_and_has(draft, registrar_client):
    problem = problem_of(draft.term)
    store_problem(
        draft.term, replace(problem, groups=tuple(replace(g, term_weeks=()) for g in problem.groups))
    )
    later = draft_of(draft.term, core_timetable(draft).meetings)

    page = registrar_client.get(
        reverse("compare", args=[draft.term_id]), {"before": draft.pk, "after": later.pk}
    )

    assert "#finals (U; B), term weeks: 1-8" in page.text
    assert "#finals (U; B), all term" in page.text
