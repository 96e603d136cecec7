"""Each workbook that Setka exports is read back as the lessons that it shows, in their cells."""

from collections import Counter
from dataclasses import replace

import pytest
from django.utils import translation

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.present import present_timetable
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table import read_load_table
from scheduling.formats.load_table.choices import TermFacts
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.files.exports import export_fet
from scheduling.services.files.imports import import_file
from scheduling.services.published.downloads import export_timetable
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_weeks_draft, term_with, weekly


def held(problem, meetings):
    """Each lesson in each of its term weeks."""
    return Counter(
        (
            *(each.subject, each.kind, frozenset(each.teachers), frozenset(each.groups), each.length),
            *(each.note, each.link, meeting.room, week, *meeting.cell[1:]),
        )
        for meeting in meetings
        for each in [problem.element[meeting.element]]
        for week in range(60)
        if problem.held_in(each.id, meeting.cell.week) >> week & 1
    )


def assert_comes_back(draft, shows=lambda _lesson, _meeting: True, **asked):
    problem, data = problem_of(draft), export_timetable(draft, asked, "xlsx").data
    table = read_load_table(data, problem.grid, facts=TermFacts(span=problem.span))
    back = present_timetable(table.problem, table.slots)
    shown = [each for each in core_timetable(draft).meetings if shows(problem.element[each.element], each)]
    assert held(replace(table.problem, span=problem.span), back.meetings) == held(problem, shown)
    assert not table.doubts
    return table.problem


def awkward_draft():
    """Names that hold the separators, a vacancy, a team, a long fortnightly lesson, and a half stream."""
    problem = small_problem()
    lessons = (
        Element(
            "6", (), ("G1", "G2"), "Self-study of well-known and long-forgotten texts (advanced)", count=2
        ),
        Element("7", ("Smith, J.", "Adler"), ("G2",), "Law · ethics", "moot (court)", length=2),
        Element("8", ("Costa",), ("G1/a", "G2"), "Total", "lab"),
    )
    problem = replace(
        problem, elements=problem.elements + lessons, teachers=(*problem.teachers, Teacher("Smith, J."))
    )
    more = (*weekly("6", 2, 0), Meeting("7", Cell(1, 2, 1), "Hall"), Meeting("8", Cell(0, 2, 3), "101"))
    return draft_of(term_with(problem), (*SMALL_MEETINGS, *more))


@pytest.mark.parametrize(("make", "language"), [(awkward_draft, "en"), (term_weeks_draft, "ru")])
def test_every_kind_of_sheet(db, make, language):
    draft = make()
    with translation.override(language):
        back = assert_comes_back(draft)
        assert_comes_back(draft, lambda each, _meeting: each.teachers, sheet="teachers")
        assert_comes_back(draft, lambda each, _meeting: "G1" in str(each.groups), group="G1")
        assert_comes_back(draft, lambda each, _meeting: "Adler" in each.teachers, teacher="Adler")
        assert_comes_back(draft, lambda _each, meeting: meeting.room == "101", room="101")
    assert back.group["G1"].parts == ("G1/a", "G1/b")


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_breaks_at_its_foot_are_no_lessons(db, language):
    term = term_with(small_problem())
    term.holidays, term.weeks_off = ["2026-11-02"], ["2026-10-12"]
    term.make_up_days = [{"date": "2026-11-07", "follows": "2026-11-02"}]
    term.save()
    draft = draft_of(term, SMALL_MEETINGS)
    with translation.override(language):
        assert_comes_back(draft, lambda each, _meeting: "G1" in str(each.groups), group="G1")
        assert_comes_back(draft, lambda each, _meeting: "Adler" in each.teachers, teacher="Adler")


def test_a_cycle_of_four_weeks_with_days_and_periods_of_its_own(db):
    grid = Grid(4, ("First", "Second"), ("Early", "Late"))
    lessons = (Element("1", groups=("G",), subject="Optics", count=2, weeks=(0, 3)),)
    problem = replace(small_problem(), grid=grid, elements=lessons, groups=(Group("G"),))

    assert_comes_back(draft_of(term_with(problem), [Meeting("1", Cell(week, 1, 1)) for week in (0, 3)]))


def test_a_workbook_fills_a_new_term_and_a_fet_file_changes_nothing_in_its_own(db):
    draft, other = term_weeks_draft(), term_with(name="Copy")
    term, problem = draft.term, problem_of(draft.term)

    import_file(other, "wall.xlsx", export_timetable(draft, {}, "xlsx").data)
    import_file(term, "term.fet", export_fet(term, draft).data)

    back = core_timetable(other.timetables.get()).meetings
    assert held(problem_of(other), back) == held(problem, core_timetable(draft).meetings)
    assert problem_of(term) == problem
