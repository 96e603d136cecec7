from collections import Counter
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group
from scheduling.core.problem import Problem
from scheduling.core.rules.when import Break
from scheduling.core.timetable import Meeting
from scheduling.services.published.sheets.layout import faculty_sheet, week_sheet
from scheduling.services.published.sheets.rectangles import rectangles
from scheduling.services.published.sheets.shapes import continues_in, weeks_in
from tests.support.terms import draft_of, small_problem, term_weeks_draft, term_with


def boxes(sheet):
    return [box for row in sheet.rows for box in row.boxes]


def shapes(sheet, key):
    """The lane, width, height and weeks of each box that shows a lesson."""
    showing = (box for box in boxes(sheet) if key in (entry.lesson.key for entry in box.entries))
    return [(box.lane, box.lanes, box.rows, list(box.weeks)) for box in showing]


def week_of(timetable, name):
    return week_sheet(timetable, timetable.participants.get(name=name))


@pytest.fixture
def faculty(draft):
    return faculty_sheet(draft, list(draft.participants.filter(on_sheet=True)))


def test_a_weekly_stream_spans_its_groups_and_both_weeks(faculty):
    assert [(column.title, column.lanes) for column in faculty.columns] == [("G1", 2), ("G2", 1)]
    assert shapes(faculty, "1") == [(0, 3, 2, [0, 1])]


def test_a_fortnightly_lesson_takes_half_of_its_cell(faculty):
    assert shapes(faculty, "2") == [(0, 2, 1, [0])]


def test_subgroups_sit_side_by_side_through_their_long_lessons(faculty):
    assert (shapes(faculty, "3"), shapes(faculty, "4")) == ([(0, 1, 4, [0, 1])], [(1, 1, 4, [0, 1])])
    assert not any(box.clash for box in boxes(faculty))


def test_windows_are_marked(faculty):
    assert [(box.column.title, box.day, box.period) for box in boxes(faculty) if box.window] == [("G2", 0, 1)]


def test_a_break_is_not_a_window(db):
    lunch = Break(cells=frozenset({Cell(0, 0, 1), Cell(1, 0, 1)}))
    sheet = week_of(draft_of(term_with(replace(small_problem(), rules=(lunch,)))), "G2")
    assert [(box.period, box.window) for box in boxes(sheet) if box.window or box.closed] == [(1, False)]


def test_trimming_ends_each_day_at_its_last_lesson(draft):
    sheet = faculty_sheet(draft, list(draft.participants.filter(on_sheet=True)), trim=True)
    assert [row.day_span for row in sheet.rows if row.day_span] == [6, 4, 2]


def test_a_long_lesson_of_one_week_continues_below_the_other_weeks_row(loaded_term):
    sheet = week_of(draft_of(loaded_term, [Meeting("3", Cell(0, 0, 0))]), "Bose")
    assert [continues_in(box.entries[0], box) for box in boxes(sheet) if box.entries] == [False, True]


def test_a_clash_shows_both_lessons(loaded_term):
    sheet = week_of(draft_of(loaded_term, [Meeting(key, Cell(0, 0, 0)) for key in "12"]), "Adler")
    assert [(len(box.entries), box.clash) for box in boxes(sheet) if box.entries] == [(2, True)]


@pytest.mark.parametrize(
    ("key", "room", "marked"),
    [("2", "101", {"2", "5"}), ("3", "102", {"3", "5"}), ("2", "102", set())],
    ids=["a room", "a teacher", "nothing"],
)
def test_two_groups_that_share_something_are_both_marked(loaded_term, key, room, marked):
    meetings = [Meeting(key, Cell(0, 0, 0), room), Meeting("5", Cell(0, 0, 0), "101")]
    draft = draft_of(loaded_term, meetings)
    sheet = faculty_sheet(draft, list(draft.participants.filter(on_sheet=True)))
    assert {entry.lesson.key for box in boxes(sheet) if box.clash for entry in box.entries} == marked


def said(sheet):
    """For each box that is not free: its period, its lessons with their weeks, and when it is a window."""
    return [
        (
            box.period,
            [f"{each.lesson} {weeks_in(each, box)}".strip() for each in box.entries],
            box.window_weeks,
        )
        if box.window
        else (box.period, [f"{each.lesson} {weeks_in(each, box)}".strip() for each in box.entries])
        for box in boxes(sheet)
        if not box.is_free
    ]


def test_lessons_of_different_weeks_share_a_cell_and_each_is_written_once(db):
    draft = term_weeks_draft()
    group = draft.participants.get(name="G1")

    sheet = week_sheet(draft, group)

    assert said(sheet) == [
        (0, ["Botany wk 1-8", "Acids wk 9, 11", "Optics wk 10, 12, 14"]),
        (1, ["Optics wk 10, 12, 14"], "wk 1-8"),
        (1, [], "wk 1-9, 11"),
        (2, ["History"]),
    ]
    assert not any(box.clash for box in boxes(sheet))
    assert said(week_sheet(draft, group, term_week=9)) == [
        (0, ["Acids wk 9, 11"]),
        (1, [], ""),
        (2, ["History"]),
    ]
    assert [week_sheet(draft, group, for_paper=paper).weeks for paper in (False, True)] == [2, 1]


def test_lessons_clash_in_the_weeks_that_they_share(db):
    lessons = tuple(
        Element(key, ("Adler",), term_weeks=weeks) for key, weeks in [("1", (1, 3)), ("2", (3, 5))]
    )
    term = term_with(replace(small_problem(), elements=lessons))
    draft = draft_of(term, [Meeting(key, Cell(0, 0, 0)) for key in "12"])
    sheets = (
        week_sheet(draft, draft.participants.get(name="Adler"), term_week=week) for week in (None, 1, 3)
    )

    assert [any(box.clash for box in boxes(sheet)) for sheet in sheets] == [True, False, True]


def test_many_subgroups_are_stacked_without_a_clash(db):
    parts = tuple("abcdef")
    elements = tuple(Element(part, groups=(part,)) for part in parts)
    term = term_with(
        Problem(Grid.of(4, 1, 1), elements, groups=(Group("G", parts=parts), *map(Group, parts)))
    )
    sheet = week_of(draft_of(term, [Meeting(part, Cell(2, 0, 0)) for part in parts]), "G")
    assert [(list(box.weeks), len(box.entries), box.clash) for box in boxes(sheet)] == [
        ([0, 1], 0, False),
        ([2], 6, False),
        ([3], 0, False),
    ]
    whole = sheet.columns[0].participant
    assert faculty_sheet(whole.timetable, [whole]).columns[0].stacks


@pytest.mark.parametrize(
    ("parts", "together", "columns"), [("abcde", 1, "abcde"), ("abcde", 2, "Y"), ("abcd", 1, "Y")]
)
def test_a_year_of_many_groups_that_are_taught_apart_gives_way_to_them(db, parts, together, columns):
    apart = (Element(part, groups=(part,), count=2) for part in "abcd")
    elements = (Element("lecture", groups=("Y",), count=together), *apart)
    groups = (Group("Y", parts=tuple(parts)), *map(Group, parts))
    draft = draft_of(term_with(Problem(Grid.of(1, 2, 3), elements, groups=groups)), [])
    on_sheet = draft.participants.filter(on_sheet=True)
    assert {each.name for each in on_sheet} == set(columns)


@given(st.lists(st.lists(st.integers(0, 1), min_size=4, max_size=4), max_size=5))
def test_rectangles_cover_each_place_once_and_hold_one_value(table):
    covered = Counter()
    for top, left, height, width in rectangles(table):
        places = list(product(range(top, top + height), range(left, left + width)))
        assert {table[y][x] for y, x in places} == {table[top][left]}
        covered.update(places)
    assert covered == Counter(product(range(len(table)), range(4)))
