from contextlib import suppress
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.formats.load_table import Choices, TermFacts, read_load_table, write_csv, write_xlsx
from tests.formats.load_table.files import DATA, as_xlsx, lines_of, read, refusal, rows_of, typed
from tests.formats.test_week_lists import DATES

FACTS = TermFacts(span=DATES.span, calendar=DATES.weeks)


def table(headings, *cells):
    rows = (f"T{at};G{at};X;{each}" for at, each in enumerate(cells))
    return "\n".join([f"teacher;groups;subject;{headings}", *rows])


def in_term(source, known=None, facts=FACTS, **choices):
    data = source.encode() if isinstance(source, str) else source
    return read_load_table(data, Grid.of(), choices=Choices(**choices), known=known, facts=facts)


def timings(read):
    return [(each.count, name_weeks(each.term_weeks), each.planned) for each in read.problem.elements]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("term-weeks-range", [(2, "1-8", None), (2, "9-16", None)]),
        ("week-list-with-hours", [(1, "3, 11", 2), (2, "5, 13", 4)]),
        ("fortnightly-18-hours", [(1, "odd 1-17", 9), (1, "1-16", 8)]),
    ],
)
def test_an_offices_weeks_and_hours(name, expected):
    data = (DATA / "cases" / f"{name}.csv").read_bytes()

    assert timings(read(data)) == timings(in_term(data)) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            table("term weeks", "3, 7, 11-15", "5", ""),
            [(2, "3, 7, 11-15", None), (1, "5", None), (2, "", None)],
        ),
        (table("weeks;lessons per week", "3,11;1", "чёт.;2"), [(1, "3, 11", None), (2, "even 2-16", None)]),
        (table("weeks;count", "1-8;1", "кр. 5 н.;2"), [(1, "1-8", None), (2, "1-4, 6-17", None)]),
        (table("weeks;hours", "8;16", "17;34"), [(2, "1-8", 8), (2, "", 17)]),
        (table("weeks;hours", "5;2", "3,11;4"), [(1, "5", 1), (1, "3, 11", 2)]),
        (table("Недель;Часов в неделю", "8;2", "17;2"), [(2, "1-8", None), (2, "", None)]),
        (table("Недель;Часов", "18;36"), [(2, "", 18)]),
        (table("Чётность;Недели;Пар в неделю", "нечет;1-8;1"), [(1, "1-8", None)]),
        (table("Даты", "01.09-14.10", "14.10"), [(2, "1-7", None), (1, "7", None)]),
        (table("planned meetings", "9"), [(1, "odd 1-17", 9)]),
    ],
)
def test_the_values_say_what_a_column_of_weeks_holds(source, expected):
    assert timings(in_term(source)) == expected


def test_where_the_values_leave_it_open_setka_asks():
    short, mixed = table("weeks;count", "1;1", "1-4;2"), table("weeks;hours", "15;30", "1-15;30")

    assert (refusal(short).line, [each.key for each in in_term(mixed).doubts]) == (3, ["weeks"])
    assert timings(in_term(short, answers={"weeks": "term"})) == [(1, "1", None), (2, "1-4", None)]
    assert timings(in_term(mixed))[0] == (2, "1-15", 15)
    assert timings(in_term(mixed, answers={"weeks": "term"}))[0] == (15, "15", 15)


def test_hours_that_make_no_whole_number_of_meetings_are_rounded_up():
    found = in_term(table("hours;Недель", "23;17"))

    assert (timings(found), lines_of(found.rounded, "11.5 in the term")) == ([(2, "1-12", 12)], [2])


def test_in_a_cycle_of_one_week_odd_means_the_terms():
    data = table("weeks;lessons per week", "odd;1").encode()

    assert timings(read_load_table(data, Grid.of(1), facts=FACTS)) == [(1, "odd 1-17", None)]


def test_what_a_spreadsheet_made_of_the_weeks_is_turned_back():
    stored = {"a": date(2026, 8, 1), "b": date(2026, 1, 8), "c": date(2016, 9, 1)}
    rows = rows_of(table("weeks", "3,11", "3,10", "a", "b", "c", "01.авг"))
    found = in_term(as_xlsx({"A": rows}, convert=lambda text: stored.get(text) or typed(text)))

    assert [weeks for _count, weeks, _plan in timings(found)] == [
        "3, 11",
        "3, 10",
        "1-8",
        "1-8",
        "9-16",
        "1-8",
    ]
    assert lines_of(found.warnings, "spreadsheet") == [3, 4, 5, 6, 7]


def test_hours_take_the_terms_period_and_the_groups_weeks():
    known = Problem(
        Grid.of(), groups=(Group("G0", term_weeks=tuple(range(1, 9))), Group("G1", term_weeks=(3, 5)))
    )

    assert timings(in_term(table("hours", "17"), facts=replace(FACTS, hours_per_period=1))) == [(2, "", 17)]
    assert timings(in_term(table("hours", "16"), known)) == [(2, "", 8)]
    assert timings(in_term(table("lessons per week", "1", "1"), known)) == [(2, "", None), (1, "", None)]


def test_a_stream_whose_groups_have_different_weeks_gets_a_warning():
    known = Problem(Grid.of(), groups=(Group("G1", term_weeks=(1, 2, 3)),))
    by_rows = in_term("teacher;groups;subject;stream;hours;Недель\nA;G1;X;1;16;17\nA;G2;X;1;16;8")

    assert (timings(by_rows), lines_of(by_rows.warnings, "different weeks")) == ([(2, "1-8", 8)], [2, 3])
    assert lines_of(in_term("teacher;groups;subject;count\nA;G1, G2;X;2", known).warnings, "only in 1-3") == [
        2
    ]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (table("term weeks", "1", "1-18"), "Week 18 is outside the term"),
        (table("weeks;term weeks", "odd;1", "even;3, 11"), "left with no week"),
        (table("term weeks", "1", "9-16"), r"no week with its groups \(G1: 1-2\)"),
    ],
)
def test_a_week_outside_the_term_or_no_week_at_all_names_the_row(source, cause):
    with pytest.raises(InputError, match=cause) as caught:
        in_term(source, Problem(Grid.of(), groups=(Group("G1", term_weeks=(1, 2)),)))
    assert caught.value.line == 3


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_an_export_comes_back_the_same(write):
    lesson = Element("1", (), ("G",), "Art", rooms=("101",), term_weeks=(3, 11), planned=2)
    lessons = (
        replace(lesson, link="https://example.org/?a=1," + "b" * 600, note='=1, "and"\nmore'),
        replace(lesson, id="2", term_weeks=(12,), planned=None),
        replace(lesson, id="3", term_weeks=(), count=2, planned=12),
    )
    groups, rooms = (Group("G", term_weeks=tuple(range(1, 13))),), (Room("101", "Main", general=False),)
    problem = Problem(Grid.of(), lessons, groups=groups, rooms=rooms)
    found = in_term(write(problem))

    assert (found.problem, found.doubts) == (problem, ())


CELLS = st.sampled_from(
    ["", "0", "-", "1", "3,11", "17,5", "1-8", "odd", "61", "-3", "1e9", "01.09", "2026-10-01", "from 3", "²"]
)


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(["weeks", "term weeks", "Недель", "hours", "count", "planned"]), unique=True),
    st.data(),
    st.sampled_from([FACTS, TermFacts()]),
)
def test_any_weeks_and_amounts_give_lessons_that_are_held_or_a_refusal(headings, data, facts):
    rows = data.draw(st.lists(st.tuples(*[CELLS] * len(headings)).map(";".join), min_size=1, max_size=3))
    with suppress(InputError):
        problem = in_term(table(";".join(headings), *rows), facts=facts).problem
        assert all(problem.term_weeks_of.values())
